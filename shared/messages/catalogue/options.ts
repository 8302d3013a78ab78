import { inspect } from 'node:util'
import { didYouMean } from '../did-you-mean.js'
import { coded } from '../message.js'

const show = (value: unknown): string => inspect(value, { depth: 1, breakLength: Infinity })

export const unknownOption = coded('unknown-option', 'error', {
  misspelt: (name: string, meant?: string) =>
    `Unknown option \`${name}\`. ` +
    (meant ? `Did you mean \`${meant}\`?` : "sfcloom's docs/options.md lists the options."),
  rollupOnly: (name: string, instead: string) =>
    `The option \`${name}\` is for Rollup alone. In webpack, use ${instead}.`,
  ofTsLoader: (name: string, advice: string) =>
    `The option \`${name}\` is ts-loader's, and never had an effect here, so it can go. ${advice}`,
  ofVue2: (name: string, advice: string) =>
    `The option \`${name}\` is that of vue-loader for Vue 2, and has had no effect since version 16, ` +
    `so it can go.${advice && ` ${advice}`}`,
  ofVueLoader16: (name: string, advice: string) =>
    `The option \`${name}\` is from an early vue-loader 16. ${advice}`,
  unsupported: (name: string, instead?: string) =>
    `The option \`${name}\` would change the output, and sfcloom cannot apply it. ` +
    `Remove it${instead ? `, and ${instead}` : ''}.`,
  onVite: (name: string, known: readonly string[]) =>
    `sfcloom/vite has no option \`${name}\`, since it leaves compiling to @vitejs/plugin-vue. Set it there. ` +
    `The options here are: ${known.join(', ')}.`,
})

export const invalidOption = coded('invalid-option', 'error', {
  notAnObject: (given: unknown) => `The options must be an object, not ${show(given)}.`,
  group: (name: string) => `The option \`${name}\` must be an object.`,
  value: (name: string, expected: string, given: unknown, hint: string, description: string) =>
    `The option \`${name}\` must be ${expected}, not ${show(given)}.${hint} (${description})`,
  unknownCode: (code: string, known: readonly string[]) =>
    `In the option \`messages\`, no message has the code \`${code}\`.` +
    (didYouMean(code, known) || " sfcloom's docs/messages.md lists the codes."),
  fixedLevel: (code: string) =>
    `The option \`messages\` cannot change the level of \`${code}\`: nothing right can be built past it. Remove it.`,
  data: (lang: string) =>
    `The option \`data\` is for Sass, Less and Stylus. Remove \`${lang}\`, and @import that text.`,
  compiler: (name: string) => `The option \`compiler\` names "${name}", which is not installed.`,
  twoRules: (names: string) =>
    `Two rules give this component to sfcloom, and they differ in ${names}. ` +
    'Merge them into one rule, or put them in a `oneOf`.',
  twoImports: (names: string) =>
    `Two imports of this component get rules that differ in ${names}. ` +
    'Give one import a query, and choose its rule by `resourceQuery` in place of `issuer`.',
  vueJestTransform: (name: string) => `globals['vue-jest'].transform names "${name}", which cannot be found.`,
  tsConfig: (typeScriptSays: string) => typeScriptSays,
})
