import { type Options, say, SetupError, validateOptions } from '../shared/index.js'
import type { LoaderItem } from './routing/loader-items.js'
import { parseOptions } from './routing/loader-options.js'

const { rollupOnly, ofTsLoader, ofVue2, ofVueLoader16 } = say.unknownOption

/** Options of other tools. vue-loader 17 ignores them in silence, so configs still have them. */
const STRAYS: [names: string, word: typeof rollupOnly, advice: string][] = [
  ['css', rollupOnly, 'a rule for `.css` files'],
  ['cssModulesOptions', rollupOnly, "css-loader's `modules`"],
  ['exclude', rollupOnly, "the rule's `exclude`"],
  ['include', rollupOnly, "the rule's `test`"],
  ['isProduction', rollupOnly, '`mode`'],
  ['postcssOptions postcssPlugins', rollupOnly, 'postcss-loader'],
  ['preprocessCustomRequire preprocessOptions', rollupOnly, "the preprocessor's loader"],
  ['preprocessStyles', rollupOnly, 'a rule for the language'],
  ['root', rollupOnly, '`context`'],
  ['sfcCompiler', rollupOnly, 'an override of that package'],
  ['sourceMap', rollupOnly, '`devtool`'],
  ['templatePreprocessOptions', rollupOnly, "the language's loader"],
  ['appendTsSuffixTo appendTsxSuffixTo', ofTsLoader, 'A rule for `.ts` files builds `lang="ts"` without it.'],
  [
    'transpileOnly happyPackMode configFile onlyCompileBundledFiles ignoreDiagnostics reportFiles ' +
      'getCustomTransformers projectReferences allowTsInNodeModules experimentalWatchApi',
    ofTsLoader,
    'To use it, give it to the rule for `.ts` files.',
  ],
  ['loaders preLoaders postLoaders', ofVue2, 'A block goes through the rules for its language.'],
  ['postcss autoprefixer', ofVue2, 'Put postcss-loader in the rule for `.css` files.'],
  ['extractCSS', ofVue2, 'Put mini-css-extract-plugin in the rule for `.css` files.'],
  ['cssModules cssSourceMap', ofVue2, 'css-loader has `modules` and `sourceMap`.'],
  ['transformToRequire', ofVue2, 'Its successor is `transformAssetUrls`.'],
  ['preserveWhitespace compilerModules compilerDirectives', ofVue2, 'Its successor is in `compilerOptions`.'],
  ['optimizeSSR', ofVue2, 'Its successor is `isServerBuild`.'],
  ['shadowMode', ofVue2, 'Its successor is `customElement`.'],
  ['productionMode', ofVue2, "webpack's `mode` decides."],
  ['prettify transpileOptions buble esModule cacheBusting threadMode', ofVue2, ''],
  ['refSugar refTransform', ofVueLoader16, 'Its successors are `legacySyntax` and `reactivityTransform`.'],
]

export function readOptions(given: LoaderItem['options']): Options {
  const options = parseOptions(given)
  const isSet = (name: string): boolean => options[name] !== undefined && options[name] !== null
  const mistakes = STRAYS.flatMap(([names, word, advice]) =>
    names.split(' ').flatMap((name) => (isSet(name) ? word(name, advice) : [])),
  )
  if (mistakes.length > 0) throw new SetupError(...mistakes)
  return validateOptions(options)
}
