// What is said of the packages that are installed, and of the tools that a config lists.
import { coded } from '../message.js'

export const unsupportedVersion = coded('unsupported-version', 'error', {
  vue: (version: string) =>
    `Vue ${version} is too old: Vue 3.3 or later is needed. Upgrade it: npm install vue@3. ` +
    'The options `legacySyntax` and `reactivityTransform` build the syntax that later releases dropped.',
  compiler: (vue: string, compiler: string) =>
    `vue is ${vue}, but its compiler, @vue/compiler-sfc, is ${compiler}. The two must have the same version: ` +
    `remove any override of @vue/compiler-sfc, or install @vue/compiler-sfc@${vue}.`,
  rollup: (version: string) =>
    `Rollup ${version} is too old: sfcloom needs 2.78 or later. Upgrade it: npm install --save-dev rollup@2`,
  typeScript:
    "globals['vue-jest'].tsConfig needs TypeScript 6 or earlier. Install that, or remove the option.",
})

export const missingPackage = coded('missing-package', 'error', {
  vue: 'The package `vue` is not installed. Add it: npm install vue',
  preprocessor: (block: string, name: string) =>
    `${block} needs the package ${name}. Install it: npm install --save-dev ${name}`,
  engine: (lang: string, name: string = 'of that template engine') =>
    `Nothing handles <template lang="${lang}">. Install the package ${name}, or use html or pug.`,
})

export const unhandledLanguage = coded('unhandled-language', 'error', {
  noRule: (type: string, lang: string, packages: string, use: string) =>
    `No rule handles <${type} lang="${lang}">. Install ${packages}, and add a rule to the webpack config: ` +
    `{ test: /\\.${lang}$/, use: [${use}] }`,
  noScriptPlugin: (lang: string, plugins: string) =>
    `No plugin handles <script lang="${lang}">. Add ${plugins} to the Rollup config.`,
  skippedByBabel: (lang: string) =>
    `@rollup/plugin-babel did not take <script lang="${lang}">. Add '.${lang}' to its \`extensions\`. ` +
    "Before its version 7, add '.vue' instead, and /type=style/ to its `exclude`.",
  noStylePlugin: (lang: string, canPreprocess: boolean) =>
    `No plugin handles <style lang="${lang}">. Add one to the Rollup config, such as rollup-plugin-postcss` +
    `${canPreprocess ? ', or set `preprocessStyles: true`' : ''}.`,
  inCustomElement: (lang: string) =>
    `No plugin sees a custom element's styles, so lang="${lang}" cannot be built. Use CSS, Sass, Less or Stylus.`,
  noTransformer: (file: string, lang: string) =>
    `${file} has a block in the language "${lang}", and nothing transforms that. ` +
    `Add an entry for '\\\\.${lang}$' to \`transform\` in Jest's config.`,
  noLaterTransformer: (file: string, extension: string) =>
    `Nothing takes ${file} after sfcloom/jest. Add a later entry to \`transform\`, ` +
    `such as '\\\\${extension}$': 'babel-jest'.`,
})

export const missingPlugin = coded(
  'missing-plugin',
  'error',
  'VueLoaderPlugin is missing. Add it to the webpack config: ' +
    "`const { VueLoaderPlugin } = require('sfcloom')`, and `plugins: [new VueLoaderPlugin()]`.",
)

export const toolConflict = coded('tool-conflict', 'error', {
  earlierLoaders: (file: string, type: string) =>
    `The loaders that made a component of ${file} gave another text for its <${type}>. ` +
    "Delete webpack's cache. If that does not help, let them handle requests with `?vue&type=` too.",
  vuePlugin: (name: string) =>
    `sfcloom/rollup and ${name} both compile .vue files, so only one of them can be in a config. Remove ${name}. ` +
    'Or, in Vite, keep it and use sfcloom/vite in place of sfcloom/rollup: that adds the dropped syntax to it.',
  typeScriptOptions:
    '@rollup/plugin-typescript compiles .ts files with options that no tsconfig has, so they cannot be applied to ' +
    "this block. Move the plugin's `compilerOptions` to tsconfig.json, or use rollup-plugin-esbuild.",
  asyncTransformer:
    'A transformer that a component needs has no synchronous `process`, or an asynchronous `createTransformer`. ' +
    'Give its language babel-jest, ts-jest or @swc/jest.',
})
