import { type Message, say } from '../../shared/index.js'

// The options of other plugins that sfcloom has nothing like. A value that asks for what it does anyway is accepted.

interface Unsupported {
  changesNothing(value: unknown): boolean
  instead?: string
}

const harmless: Unsupported = { changesNothing: () => true }
const unlessOff = (instead?: string): Unsupported => ({ changesNothing: (value) => !value, instead })

/** rollup-plugin-vue 5's own helpers, which configs name to pick another module format. */
const stockHelper = (instead: string): Unsupported => ({
  changesNothing: (value) => !value || String(value).includes('vue-runtime-helpers/'),
  instead,
})

export const UNSUPPORTED: Record<string, Unsupported> = {
  beforeAssemble: unlessOff('edit components in a plugin that comes before this one'),
  compilerParseOptions: harmless,
  compileTemplate: {
    changesNothing: Boolean,
    instead: "put a template that must stay text in its component's `template` option",
  },
  defaultLang: {
    changesNothing: (languages) =>
      Object.values(Object(languages)).every((lang) => !lang || ['js', 'css', 'html'].includes(String(lang))),
    instead: 'give each block its `lang` attribute',
  },
  isWebComponent: unlessOff("set `customElement: true` and use Vue's defineCustomElement()"),
  needMap: harmless,
  normalizer: stockHelper('wrap components where they are imported'),
  sourceRoot: unlessOff("use Rollup's `output.sourcemapPathTransform`"),
  styleInjector: stockHelper('add a CSS plugin that injects styles your way'),
  styleInjectorShadow: stockHelper('use `customElement`'),
  styleInjectorSSR: stockHelper('link the CSS file from the page'),
  'features.vapor': unlessOff('write `vapor` on the <script setup> or <template> of each component'),
  'script.defineModel': harmless,
  'script.fs': unlessOff("give Rollup's `fs` option any file system but the disk"),
  'script.preprocessorOptions': harmless,
  'style.inMap': unlessOff(),
  'style.modules': unlessOff('write `module` on each <style>'),
  'style.postcssCleanOptions': {
    changesNothing: (value) => Object(value).disabled === true,
    instead: 'add a minifier to `postcssPlugins`',
  },
  // `trim` only decides the white space between rules.
  'style.trim': harmless,
  'template.transpileOptions': {
    changesNothing: (value) => Object.keys(Object(value)).length === 0,
    instead: 'lower the syntax with a plugin such as @rollup/plugin-babel',
  },
}

export function explainUnsupported(name: string, value: unknown): Message[] {
  const { changesNothing, instead } = UNSUPPORTED[name]
  return changesNothing(value) ? [] : [say.unknownOption.unsupported(name, instead)]
}
