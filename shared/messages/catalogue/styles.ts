import { coded } from '../message.js'

const onVite = (advice: string): string => `For the same on Vite, ${advice}.`

export const mendedStyle = coded('mended-style', 'log', {
  selector: (written: string, ofVue: string | undefined, built: string, spelling?: string) =>
    `\`${written}\` is built as \`${built}\`. Vue alone would ${ofVue === undefined ? 'fail on' : `make \`${ofVue}\` of`} it.` +
    (spelling ? ` ${onVite(`write \`${spelling}\``)}` : ''),
  nesting: (written: string) =>
    `\`${written}\` and the rules in it are scoped as they would be without nesting, which Vue alone does not do. ` +
    onVite('write each selector out in full'),
  keyframes: (name: string) =>
    `\`${name}\` means the @keyframes in another scoped block, which Vue alone would not find. ` +
    onVite('put both in one block'),
  media: (query: string) =>
    `This block applies only to \`${query}\`. Vue alone would ignore its \`media\`. ` +
    onVite(`put its rules in \`@media ${query} { … }\``),
  partial: (what: string) =>
    `\`${what}\` applies, though it is in an imported file, where Vue alone does not look. ` +
    onVite('write it in the component'),
  child: (file: string) =>
    `The styles of ${file} are put in this element's shadow root too. Vue alone would leave them outside. ` +
    onVite('build that component as a custom element too, on Vue 3.5 or later'),
})

export const inertStyle = coded(
  'inert-style',
  'log',
  (what: string) =>
    `\`${what}\` has no effect, since it is in neither the component nor a file that sfcloom saw it import. ` +
    'Write it in the component, if only in a rule that matches nothing.',
)

export const conflictingMedia = coded(
  'conflicting-media',
  'error',
  (own: string, ofBlock: string) =>
    `No one query says both this import's \`${own}\` and the block's \`${ofBlock}\`. ` +
    'Move the import to a block with no `media`.',
)
