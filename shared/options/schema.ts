import { types } from 'node:util'
import { LEGACY_DIALECTS } from '../dialects/contract.js'
import { LEVELS } from '../messages/message.js'
import { isAssetSetting } from './asset-urls.js'
import type { Options } from './types.js'

interface ValueCheck {
  /** Completes "must be …". */
  expected: string
  accepts(value: unknown): boolean
  /** The words that a misspelt value may have meant. */
  words?: readonly string[]
}

export interface OptionRule extends ValueCheck {
  description: string
}

const ofType = (type: string, expected: string): ValueCheck => ({
  expected,
  accepts: (value) => typeof value === type,
})
const boolean = ofType('boolean', 'true or false')
const string = ofType('string', 'a string')
const callable = ofType('function', 'a function')
const regExp: ValueCheck = { expected: 'a RegExp', accepts: types.isRegExp }
const list: ValueCheck = { expected: 'an array', accepts: Array.isArray }
const object: ValueCheck = {
  expected: 'an object',
  accepts: (value) => typeof value === 'object' && !Array.isArray(value) && !types.isRegExp(value),
}
const word = (...words: string[]): ValueCheck => ({
  expected: words.map((each) => `'${each}'`).join(' or '),
  accepts: (value) => words.includes(value as string),
  words,
})
const listOf = (item: ValueCheck): ValueCheck => ({
  expected: `an array whose items are each ${item.expected}`,
  accepts: (value) => Array.isArray(value) && value.every(item.accepts),
  words: item.words,
})
const either = (...checks: ValueCheck[]): ValueCheck => ({
  expected: checks.map((check) => check.expected).join(', or '),
  accepts: (value) => checks.some((check) => check.accepts(value)),
  words: checks.flatMap((check) => check.words ?? []),
})
const pattern = either(string, regExp, listOf(either(string, regExp)))
const cssFileName: ValueCheck = {
  expected: "a file name that ends in '.css'",
  accepts: (value) => typeof value === 'string' && value.endsWith('.css'),
}

const level = word(...LEVELS)
const levels: ValueCheck = {
  expected: `an object that gives codes the level ${level.expected}`,
  accepts: (value) =>
    object.accepts(value) &&
    Object.values(Object(value)).every((each) => each === undefined || level.accepts(each)),
  words: LEVELS,
}

const attributes = either(string, listOf(string))
const assetAttributes: ValueCheck = {
  expected: "an object that gives tags their attributes, as in { img: ['src'] }",
  accepts: (value) =>
    object.accepts(value) &&
    Object.entries(Object(value)).every(
      ([key, inner]) =>
        !inner ||
        (isAssetSetting([key, inner])
          ? key !== 'tags' || assetAttributes.accepts(inner)
          : attributes.accepts(inner)),
    ),
}

const option = (check: ValueCheck, description: string): OptionRule => ({ ...check, description })

export const SCHEMA: Record<keyof Options, OptionRule> = {
  adaptLoaders: option(
    boolean,
    "With `false`, other loaders' options stay as given, even if a block then fails.",
  ),
  appendExtension: option(boolean, 'Shows other loaders a component in another kind of file as `.vue`.'),
  babelParserPlugins: option(list, "Plugins for Babel's parser, which reads the scripts."),
  cache: option(either(boolean, string), 'Turns the compile cache off, or names its folder.'),
  cacheDirectory: option(string, 'Has no effect.'),
  cacheIdentifier: option(string, 'Has no effect.'),
  checks: option(level, 'Sets the level of the checks for likely mistakes.'),
  compiler: option(either(object, string), 'Another template compiler, or the name of its module.'),
  compilerOptions: option(object, "Options for Vue's template compiler."),
  componentIdGenerator: option(either(word('filepath', 'filepath-source'), callable), 'Makes scope ids.'),
  css: option(either(word('extract', 'inject', 'split'), cssFileName), 'Where styles go.'),
  cssModulesOptions: option(object, 'Options for postcss-modules.'),
  customBlocks: option(
    either(listOf(string), callable),
    "The custom blocks to build: names, '*' and '!name'.",
  ),
  customElement: option(either(boolean, regExp, callable), 'The components that are custom elements.'),
  defineModel: option(boolean, 'Has no effect.'),
  enableTsInTemplate: option(boolean, "Lets a TypeScript component's template hold TypeScript."),
  exclude: option(pattern, 'Files that are not components.'),
  experimentalInlineMatchResource: option(boolean, 'Has no effect.'),
  exposeFilename: option(boolean, "Keeps a component's file name in production."),
  globalTypeFiles: option(listOf(string), 'Files whose global types props may use.'),
  hoistStatic: option(boolean, 'Moves the constants of `<script setup>` out of `setup()`.'),
  hotReload: option(boolean, 'Turns hot reload off.'),
  include: option(pattern, 'The files that are components.'),
  inlineTemplate: option(boolean, 'Compiles the template into `<script setup>` in production.'),
  isProduction: option(boolean, 'Builds for production.'),
  isServerBuild: option(boolean, 'Compiles for rendering on a server.'),
  legacySyntax: option(either(boolean, listOf(word(...LEGACY_DIALECTS))), 'The early syntaxes to build.'),
  messages: option(levels, 'Sets the level of each kind of message.'),
  postcssOptions: option(object, 'Options for PostCSS.'),
  postcssPlugins: option(list, 'PostCSS plugins for every style block.'),
  preprocessCustomRequire: option(callable, 'Loads a preprocessor by name.'),
  preprocessOptions: option(object, 'Options for Sass, Less or Stylus.'),
  preprocessStyles: option(boolean, 'Runs Sass, Less and Stylus before other plugins.'),
  propsDestructure: option(either(boolean, word('error')), 'Keeps destructured props reactive.'),
  propTypes: option(word('auto', 'checker'), "With 'checker', TypeScript reads every component's types."),
  reactivityTransform: option(boolean, 'Builds `$ref` and its kin.'),
  root: option(string, 'The folder that scope ids count paths from.'),
  scopeSalt: option(string, "Parts this app's scope ids from those of another app on the page."),
  sfcCompiler: option(object, 'Another @vue/compiler-sfc.'),
  sourceMap: option(boolean, 'Makes source maps, whatever the outputs say.'),
  target: option(word('browser', 'node'), "'node' compiles for rendering on a server."),
  templatePreprocessOptions: option(object, 'Options per template language.'),
  transformAssetUrls: option(either(boolean, assetAttributes), 'The template attributes that import assets.'),
  worker: option(boolean, 'Compiles in a worker thread, or never does.'),
}
