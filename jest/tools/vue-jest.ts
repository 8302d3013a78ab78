import { type CustomBlock, loadPackage, type Options, SetupError } from '../../shared/index.js'
import type { ProjectConfig, JestCall } from '../jest-api.js'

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

const NO_STYLES = "Styles are left out, and `$style.name` is 'name'."
const STYLE_LANGUAGES = ['css', 'pcss', 'postcss', 'scss', 'sass', 'less', 'styl', 'stylus']
const WITHOUT_EFFECT: Record<string, string> = {
  babelConfig: "Give Babel's options to babel-jest, in `transform`.",
  experimentalCSSCompile: NO_STYLES,
  hideStyleWarn: NO_STYLES,
  resources: NO_STYLES,
  styleOptions: NO_STYLES,
  templateCompiler: "Use sfcloom's options `compilerOptions` and `transformAssetUrls`.",
}

/** What a project has written for @vue/vue3-jest, in `globals['vue-jest']`. */
export class VueJestConfig {
  private readonly given: Given

  constructor(private readonly config: ProjectConfig) {
    this.given = Object(config.globals['vue-jest'])
  }

  get tsConfig(): unknown {
    return this.given.tsConfig
  }

  get warnings(): string[] {
    const unused = Object.entries(WITHOUT_EFFECT).filter(([key]) => key in this.given)
    for (const pattern of Object.keys(this.given.transform ?? {})) {
      if (STYLE_LANGUAGES.some((lang) => new RegExp(pattern).test(lang)))
        unused.push([`transform['${pattern}']`, NO_STYLES])
    }
    return unused.map(
      ([key, reason]) => `globals['vue-jest'].${key} has no effect, and can be removed. ${reason}`,
    )
  }

  /** Its settings as sfcloom's options, under those that were given as such. */
  under(options: Options): Options {
    // It gives one object to both of Vue's compilers.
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
    // It looks up the options of a template language by that language's name.
    const byLanguage = this.given as Options['templatePreprocessOptions']
    return {
      ...inherited,
      ...options,
      compilerOptions: { ...compilerOptions, ...options.compilerOptions },
      templatePreprocessOptions: { ...byLanguage, ...options.templatePreprocessOptions },
    }
  }

  /** The module that it names for a script's language or a custom block. */
  processorFor(name: string): unknown {
    const [, processor] =
      Object.entries(this.given.transform ?? {}).find(([key]) => new RegExp(key).test(name)) ?? []
    if (typeof processor !== 'string') return processor
    const { rootDir } = this.config
    const module = loadPackage(processor.replace('<rootDir>', rootDir), rootDir)
    if (!module)
      throw new SetupError(`globals['vue-jest'].transform names "${processor}", which cannot be found.`)
    return Object(module).default ?? module
  }

  /** A module for all the custom blocks of one name. */
  processBlocks(blocks: CustomBlock[], filename: string, config: JestCall): string {
    const { componentNamespace = '__options__' } = this.given
    const statements = (this.processorFor(blocks[0].name) as BlockProcessor).process({
      blocks: blocks.map(({ name, content, attrs }) => ({ type: name, content, attrs, lang: attrs.lang })),
      componentNamespace,
      vueOptionsNamespace: componentNamespace,
      filename,
      config,
    })
    return `export default (${componentNamespace}) => {\n${[statements].flat().join(';\n')}\n}`
  }
}
