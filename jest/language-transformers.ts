import path from 'node:path'
import { loadPackage, say, SetupError } from '../shared/index.js'
import type { JestCall, ProjectConfig, Transformer } from './jest-api.js'
import { isTypeScript } from './link.js'
import type { Stage } from './stages.js'
import { coffeeScriptTransformer } from './tools/coffeescript.js'
import { forGeneratedCode } from './tools/ts-jest.js'
import { typeScriptTransformer } from './tools/typescript.js'
import type { VueJestConfig } from './tools/vue-jest.js'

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

  /** For a compiled component, which is an ES module in js, jsx, ts or tsx. */
  forCompiled(component: string, lang: string, jest: JestCall): Stage[] {
    const stage = this.given(component, lang)
    // vue-jest's `tsConfig` is for components alone, so the transformer of `.ts` files would not heed it.
    const hasOwnConfig = isTypeScript(lang) && this.vueJest.tsConfig && !this.vueJest.processorFor(lang)
    if (stage && !hasOwnConfig) return [stage]
    const { rootDir } = this.config
    const file = `${component}.${lang}`
    if (isTypeScript(lang)) {
      const transformer = this.once('typescript', () => typeScriptTransformer(rootDir, this.vueJest.tsConfig))
      if (!transformer)
        throw stage ? new SetupError(say.unsupportedVersion.typeScript()) : this.nothingFor(component, lang)
      return [
        { transformer, file },
        ...(stage ? [stage] : this.forCompiled(component, lang.replace('t', 'j'), jest)),
      ]
    }
    if (lang === 'jsx') return this.forCompiled(component, 'js', jest)
    if (jest.supportsStaticESM) return []
    // The module has yet to become CommonJS.
    const typed = this.given(component, 'ts')
    if (typed) return [typed]
    const transformer = this.once('babel-jest', () => loadTransformer(loadPackage('babel-jest', rootDir)))
    if (!transformer) throw this.nothingFor(component, lang)
    return [{ transformer, file }]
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

  private inConfig(file: string): Stage | undefined {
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
