import {
  type Component,
  loadPackage,
  type Message,
  type Options,
  say,
  SetupError,
} from '../../shared/index.js'
import type { JestCall, ProjectConfig } from '../jest-api.js'

interface Given {
  compilerOptions?: Record<string, unknown>
  componentNamespace?: string
  transform?: Record<string, unknown>
  tsConfig?: unknown
  [key: string]: unknown
}

interface BlockProcessor {
  process(job: object): string | string[]
}

const STYLE_LANGUAGES = ['css', 'pcss', 'postcss', 'scss', 'sass', 'less', 'styl', 'stylus']
const STYLE_OPTIONS = ['experimentalCSSCompile', 'hideStyleWarn', 'resources', 'styleOptions']

type CustomBlock = Component['customBlocks'][number]

/** What a project has written for @vue/vue3-jest, in `globals['vue-jest']`. */
export class VueJestConfig {
  private readonly given: Given

  constructor(private readonly config: ProjectConfig) {
    this.given = Object(config.globals['vue-jest'])
  }

  get tsConfig(): unknown {
    return this.given.tsConfig
  }

  get hasProcessors(): boolean {
    return Boolean(this.given.transform)
  }

  get warnings(): Message[] {
    const isGiven = (key: string): boolean => key in this.given
    const forStyles = Object.keys(this.given.transform ?? {})
      .filter((pattern) => STYLE_LANGUAGES.some((lang) => new RegExp(pattern).test(lang)))
      .map((pattern) => `transform['${pattern}']`)
    return [
      ...(['babelConfig', 'templateCompiler'] as const)
        .filter(isGiven)
        .map((key) => say.ignoredOption[key]()),
      ...[...STYLE_OPTIONS.filter(isGiven), ...forStyles].map((key) => say.ignoredOption.styles(key)),
    ]
  }

  /** vue-jest's settings as sfcloom's options. Where `options` has the same setting, `options` wins. */
  under(options: Options): Options {
    // vue-jest gives one object to both of Vue's compilers.
    const {
      babelParserPlugins,
      propsDestructure,
      propsDestructureTransform,
      reactivityTransform,
      refTransform,
      ...compilerOptions
    } = this.given.compilerOptions ?? {}
    const inherited = {
      babelParserPlugins,
      propsDestructure: propsDestructure ?? propsDestructureTransform,
      reactivityTransform: reactivityTransform ?? refTransform,
    } as Options
    // vue-jest looks up the options of a template language by that language's name.
    const byLanguage = this.given as Options['templatePreprocessOptions']
    return {
      ...inherited,
      ...options,
      compilerOptions: { ...compilerOptions, ...options.compilerOptions },
      templatePreprocessOptions: { ...byLanguage, ...options.templatePreprocessOptions },
    }
  }

  /** The module that vue-jest's `transform` names for a script's language or a custom block. */
  processorFor(name: string): unknown {
    const [, processor] =
      Object.entries(this.given.transform ?? {}).find(([key]) => new RegExp(key).test(name)) ?? []
    if (typeof processor !== 'string') return processor
    const { rootDir } = this.config
    const module = loadPackage(processor.replace('<rootDir>', rootDir), rootDir)
    if (!module) throw new SetupError(say.invalidOption.vueJestTransform(processor))
    return Object(module).default ?? module
  }

  /** A processor takes all the blocks of one name at once, so the first one's module stands for the rest. */
  processBlock(block: CustomBlock, all: CustomBlock[], config: JestCall): string {
    const blocks = all.filter(({ name }) => name === block.name)
    if (blocks[0] !== block) return 'export default null'
    const { componentNamespace = '__options__' } = this.given
    const statements = (this.processorFor(block.name) as BlockProcessor).process({
      blocks: blocks.map((each) => ({
        type: each.name,
        content: each.toModule().code,
        attrs: each.attrs,
        lang: each.attrs.lang,
      })),
      componentNamespace,
      vueOptionsNamespace: componentNamespace,
      filename: block.owner.source.path,
      config,
    })
    return `export default (${componentNamespace}) => {\n${[statements].flat().join(';\n')}\n}`
  }
}
