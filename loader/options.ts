import { type Options, SCHEMA, SetupError, validateOptions } from '../shared/index.js'
import type { LoaderItem } from './routing/loader-items.js'
import { parseOptions } from './routing/loader-options.js'

const TS_LOADER = "is ts-loader's, and never had an effect here, so it can go."
const VUE_2 = 'is that of vue-loader for Vue 2, and has had no effect since version 16, so it can go.'

/** Options that configs give vue-loader 17, which ignores them in silence. */
const STRAYS: [names: string, advice: string][] = [
  [
    'appendTsSuffixTo appendTsxSuffixTo',
    `${TS_LOADER} A rule for \`.ts\` files builds \`lang="ts"\` without it.`,
  ],
  [
    'transpileOnly happyPackMode configFile onlyCompileBundledFiles ignoreDiagnostics reportFiles ' +
      'getCustomTransformers projectReferences allowTsInNodeModules experimentalWatchApi',
    `${TS_LOADER} To use it, give it to the rule for \`.ts\` files.`,
  ],
  ['loaders preLoaders postLoaders', `${VUE_2} A block goes through the rules for its language.`],
  ['postcss autoprefixer', `${VUE_2} Put postcss-loader in the rule for \`.css\` files.`],
  ['extractCSS', `${VUE_2} Put mini-css-extract-plugin in the rule for \`.css\` files.`],
  ['cssModules cssSourceMap', `${VUE_2} css-loader has \`modules\` and \`sourceMap\`.`],
  ['transformToRequire', `${VUE_2} Its successor is \`transformAssetUrls\`.`],
  [
    'preserveWhitespace compilerModules compilerDirectives',
    `${VUE_2} Its successor is in \`compilerOptions\`.`,
  ],
  ['optimizeSSR', `${VUE_2} Its successor is \`isServerBuild\`.`],
  ['shadowMode', `${VUE_2} Its successor is \`customElement\`.`],
  ['productionMode', `${VUE_2} webpack's \`mode\` decides.`],
  ['prettify transpileOptions buble esModule cacheBusting threadMode', VUE_2],
  [
    'refSugar refTransform',
    'is from an early vue-loader 16. Its successors are `legacySyntax` and `reactivityTransform`.',
  ],
]

export function readOptions(given: LoaderItem['options']): Options {
  const options = parseOptions(given)
  const mistakes = Object.keys(options).flatMap((name) => {
    const advice = options[name] !== undefined && options[name] !== null && whyNotHere(name)
    return advice ? `The option \`${name}\` ${advice}` : []
  })
  if (mistakes.length > 0) throw new SetupError(mistakes.join('\n'))
  return validateOptions(options)
}

function whyNotHere(name: string): string | undefined {
  const instead = SCHEMA[name as keyof Options]?.onWebpack
  if (instead) return `is for Rollup alone. In webpack, use ${instead}.`
  return STRAYS.find(([names]) => names.split(' ').includes(name))?.[1]
}
