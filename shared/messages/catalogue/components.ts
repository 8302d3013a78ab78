// What is said of a component, on every host.
import { didYouMean } from '../did-you-mean.js'
import { coded } from '../message.js'

const CREATE_IT = 'Correct the path, or create the file.'
const CHECK_THE_PATH = "Check the path, and that tsconfig's `paths` or the bundler's aliases cover it."
const READ_AGAIN = 'Make it readable, or build again if the fault has passed.'
const MIGRATE = '`sfcloom migrate --deprecated` rewrites it.'

/** Another tool's words. */
const asGiven = (text: string): string => text
const asSentence = (text: string): string => text.replace(/\.?$/, '.')

export const invalidEncoding = coded(
  'invalid-encoding',
  'error',
  'This file is not valid UTF-8, nor UTF-16 with a byte-order mark. ' +
    'It may be in an encoding such as Latin-1 or GBK: save it as UTF-8.',
)

export const overLimit = coded('over-limit', 'error', {
  size: (kind: string) =>
    `This ${kind} is over the limit of 16 MB. Split it, or move its data to a file of its own.`,
  depth: (levels: number) =>
    `The template is nested too deep: the limit is ${levels} levels. ` +
    'Look for elements that are not closed, or move a part into a component of its own.',
  stack:
    'This input is nested too deep to compile. Split its longest chain or deepest part into smaller ones.',
})

export const unreadableFile = coded('unreadable-file', 'error', {
  file: (reason: string) => `This file cannot be read (${reason}). ${READ_AGAIN}`,
  request: (specifier: string, reason: string) =>
    `"${specifier}" cannot be resolved (${reason}). ${READ_AGAIN}`,
  asset: (file: string, reason: string) => `${file}, which a url() names, cannot be read: ${reason}`,
})

export const fileNotFound = coded('file-not-found', 'error', {
  file: (request: string) => `"${request}" cannot be found. ${CREATE_IT}`,
  module: (request: string) =>
    `"${request}" cannot be found. Correct the path, or create or install what it names.`,
  src: (tag: string, src: string) => `The src of this <${tag}>, "${src}", cannot be found. ${CREATE_IT}`,
  cssImport: (url: string) =>
    `"${url}" cannot be found. Correct the path of this @import, or create the file.`,
  url: (url: string) =>
    `"${url}" cannot be found. Correct the path of this url(). If the file is only there once the site is ` +
    'deployed, start the path with `/`, or put /* webpackIgnore: true */ before the declaration.',
  types: (text: string) => `${text} ${CHECK_THE_PATH}`,
  globalTypes: (file: string) => `${file}, in \`globalTypeFiles\`, cannot be found. ${CREATE_IT}`,
  block: (file: string, type: string, index: number) => `${file} has no ${type} module at index ${index}.`,
})

export const compileError = coded('compile-error', 'error', {
  asGiven,
  noBlocks: (isEmpty: boolean) =>
    `This file ${isEmpty ? 'is empty' : 'has neither a <template> nor a <script>'}. ` +
    'A component needs at least one <template> or <script> block.',
  jsx: 'This is JSX. Give the <script> lang="jsx".',
  setupLanguage: (lang: string) =>
    `<script setup> cannot be in the language "${lang}". Use js, jsx, ts or tsx, or a plain <script>.`,
  cssBinding: (expression: string, reason: string) =>
    `v-bind() needs a JavaScript expression, not \`${expression}\`: ${reason}.`,
  inGeneratedHtml: (text: string, html: string) => `${text} In the HTML that this template gives: ${html}`,
})

export const vueWarning = coded('vue-warning', 'warning', asGiven)

export const deprecatedSyntax = coded('deprecated-syntax', 'log', {
  asGiven: (text: string) => `${asSentence(text)} ${MIGRATE}`,
  deepSelector: (written: string) =>
    `\`${written}\` as a combinator is deprecated: use :deep(<inner-selector>). ${MIGRATE}`,
  importedMacro: (name: string) =>
    `\`${name}\` is a compiler macro and no longer needs to be imported. ${MIGRATE}`,
})

export const syntaxError = coded('syntax-error', 'error', {
  asGiven: asSentence,
  maybeTypeScript: (reason: string) =>
    `${asSentence(reason)} If this is TypeScript, give the component a <script lang="ts">.`,
  afterTransformers: (reason: string) =>
    `${asSentence(reason)} No transformer in Jest's config made plain JavaScript of this. Check that Babel's config reaches the file.`,
  fromTransformer: (reason: string, extension: string) =>
    `${asSentence(reason)} This is from the transformer that Jest's config gives ${extension} files.`,
})

export const typeError = coded('type-error', 'error', asGiven)

export const preprocessorError = coded('preprocessor-error', 'error', {
  asGiven,
  postcssConfig: (reason: string) =>
    'This config cannot be loaded. Correct it, or keep it from components with the option ' +
    `\`postcssPlugins: []\`.\n${reason}`,
})

export const preprocessorWarning = coded('preprocessor-warning', 'warning', asGiven)

const withoutType = (prop: string, cause: string): string =>
  `The prop "${prop}" has no runtime type, so Vue will neither check it nor cast it to a boolean. ` +
  `${cause} To accept this, put /* @vue-ignore */ before the prop's type.`

const LOST_TYPE = {
  syntax: (prop: string, file: string) => withoutType(prop, `${file} cannot be parsed: correct its syntax.`),
  module: (prop: string, specifier: string, importer: string) =>
    withoutType(
      prop,
      `No types can be found for "${specifier}", which ${importer} imports. ${CHECK_THE_PATH}`,
    ),
  exported: (prop: string, specifier: string, importer: string, name: string) =>
    withoutType(
      prop,
      `Vue finds no type \`${name}\` in "${specifier}", which ${importer} imports. ` +
        'Check the name, and import it by that name from the file that declares it.',
    ),
}

export const lostPropType = coded('lost-prop-type', 'error', LOST_TYPE)
/** The fault is in a package or in untyped JavaScript, where the user cannot correct it. */
export const untypedProp = coded('untyped-prop', 'warning', LOST_TYPE)

export const scopeIdCollision = coded(
  'scope-id-collision',
  'error',
  (file: string, other: string, id: string) =>
    `${file}:1:1: This component has the same scope id as ${other} (data-v-${id}). The one that is built later ` +
    'gets another, and a server cannot know which that is in the build for the browser. Rename one of the two.',
)

export const unknownCode = coded('unknown-code', 'log', (code: string, known: readonly string[]) =>
  code
    ? `No message that a comment can silence has the code \`${code}\`.${didYouMean(code, known)}`
    : 'This comment silences nothing. Put the code of a message after `sfcloom-ignore`.',
)
