import path from 'node:path'
import { loadPackage, say, SetupError } from '../shared/index.js'
import type { JestCall, ProjectConfig, Transformer } from './jest-api.js'
import type { Stage } from './stages.js'
import { hasBabelConfig, isBabel, skippingIgnored } from './tools/babel.js'
import { coffeeScriptTransformer } from './tools/coffeescript.js'
import { forGeneratedCode, isTsJest } from './tools/ts-jest.js'
import { typeScriptTransformer } from './tools/typescript.js'
import type { VueJestConfig } from './tools/vue-jest.js'

export const isTypeScript = (lang: string): boolean => /^tsx?$/.test(lang)

const own = new WeakSet<Transformer>()

/** Marks a transformer as sfcloom's, so that a search of the config skips it, whatever file its entry names. */
export function markAsOwn<T extends Transformer>(transformer: T): T {
  own.add(transformer)
  return transformer
}

/** Finds the transformers that the config gives a language. */
export class Languages {
  private readonly loaded = new Map<unknown, Transformer | undefined>()

  constructor(
    private readonly config: ProjectConfig,
    private readonly vueJest: VueJestConfig,
  ) {}

  /** For a `.js` or `.ts` file: what would have had it without sfcloom's entry. */
  forScript(file: string, isRewritten: boolean, { supportsStaticESM }: JestCall): Stage[] {
    const stage = this.inConfig(file)
    if (stage) return [isRewritten ? this.adapted(stage) : stage]
    if (supportsStaticESM && !/tsx?$/.test(file)) return []
    throw new SetupError(
      say.unhandledLanguage.noLaterTransformer(path.relative(this.config.rootDir, file), path.extname(file)),
    )
  }

  /** The ways to make JavaScript of a component's js, jsx, ts or tsx. The first that succeeds is taken. */
  forCompiled(component: string, lang: string): Stage[][] {
    if (!isTypeScript(lang)) return this.forJavaScript(component, lang)
    const stage = this.given(component, lang)
    if (stage && this.vueJest.processorFor(lang)) return [[stage]]
    const plain = this.forJavaScript(component, lang.replace('t', 'j'))
    const { rootDir } = this.config
    const { tsConfig } = this.vueJest
    const transformer = this.once('typescript', () => typeScriptTransformer(rootDir, tsConfig))
    if (!transformer && !stage) throw this.nothingFor(component, lang)
    if (!transformer && tsConfig) throw new SetupError(say.unsupportedVersion.typeScript())
    const after = (first: Stage): Stage[][] => plain.map((stages) => [first, ...stages])
    const byTypeScript = transformer ? after({ transformer, file: `${component}.${lang}` }) : []
    // vue-jest's `tsConfig` is for components alone, so the transformer of `.ts` files would not heed it.
    if (!stage || tsConfig) return byTypeScript
    if (isTsJest(stage.transformer)) return after(stage)
    // swc and esbuild would use up the JSX and `import.meta` that a Babel config may be there for.
    const isForBabel = !isBabel(stage.transformer) && plain[0].some((each) => isBabel(each.transformer))
    return isForBabel ? [...byTypeScript, [stage]] : [[stage], ...byTypeScript]
  }

  /** A Babel config applies to a component whatever takes `.js` files, as it does under @vue/vue3-jest. */
  private forJavaScript(component: string, lang: string): Stage[][] {
    const stage = this.given(component, lang) ?? this.given(component, 'js')
    if (stage && this.vueJest.processorFor(lang)) return [[stage]]
    // Babel knows a component by its own name in a build too.
    const asComponent = (babel: Stage): Stage[] => [
      { ...babel, file: component, transformer: skippingIgnored(babel.transformer) },
    ]
    if (stage && isBabel(stage.transformer)) return [asComponent(stage), [stage]]
    const others = stage ? [[stage]] : []
    const { rootDir } = this.config
    const transformer =
      hasBabelConfig(component, this.config) &&
      this.once('babel-jest', () => loadTransformer(loadPackage('babel-jest', rootDir)))
    if (transformer) return [asComponent({ transformer, file: component }), ...others]
    // Without `allowJs`, ts-jest warns of each script that it is given.
    return stage && isTsJest(stage.transformer) && lang === 'js' ? [[], ...others] : stage ? others : [[]]
  }

  /** For a block in a language that must first become JavaScript. */
  forBlock(component: string, lang: string): Stage[] {
    const stage = this.given(component, lang)
    if (stage) return [stage]
    const transformer = /^coffee(script)?$/.test(lang) && coffeeScriptTransformer(this.config.rootDir)
    if (!transformer) throw this.nothingFor(component, lang)
    return [{ transformer, file: `${component}.${lang}` }]
  }

  private given(component: string, lang: string): Stage | undefined {
    const file = `${component}.${lang}`
    const transformer = this.once(`vue-jest ${lang}`, () => loadTransformer(this.vueJest.processorFor(lang)))
    const stage = transformer ? { transformer, file } : this.inConfig(file)
    return stage && this.adapted(stage)
  }

  private adapted(stage: Stage): Stage {
    const transformer = this.once(stage.transformer, () => forGeneratedCode(stage.transformer, this.config))!
    return { ...stage, transformer }
  }

  /** The first entry for a file, other than sfcloom's. */
  inConfig(file: string): Stage | undefined {
    const entry = this.config.transform.find(
      (each) => new RegExp(each[0]).test(file) && !own.has(this.load(each)),
    )
    return entry && { transformer: this.load(entry), config: entry[2], file }
  }

  private load(entry: ProjectConfig['transform'][number]): Transformer {
    return this.once(entry, () => loadTransformer(require(entry[1]), entry[2]))!
  }

  private once(key: unknown, load: () => Transformer | undefined): Transformer | undefined {
    if (!this.loaded.has(key)) this.loaded.set(key, load())
    return this.loaded.get(key)
  }

  private nothingFor(component: string, lang: string): Error {
    return new SetupError(
      say.unhandledLanguage.noTransformer(path.relative(this.config.rootDir, component), lang),
    )
  }
}

function loadTransformer(module: unknown, config: unknown = {}): Transformer | undefined {
  if (!module) return undefined
  const exported = Object(module).default ?? module
  const transformer = exported.createTransformer ? exported.createTransformer(config) : exported
  if (typeof transformer.process === 'function') return transformer
  throw new SetupError(say.toolConflict.asyncTransformer())
}
