import { isDeepStrictEqual } from 'node:util'
import type { Compiler } from 'webpack'
import type { LoaderItem } from './loader-items.js'

export type Factory = Parameters<Parameters<Compiler['hooks']['normalModuleFactory']['tap']>[1]>[0]

export interface ContextInfo {
  issuer: string
  issuerLayer?: string | null
  compiler?: string
}

/** One thing that a rule gives a module: a loader, or a setting such as `parser`. */
export interface Effect {
  type: string
  value: unknown
  /** Where webpack 4 says what webpack 5 has in `type`. */
  enforce?: string
}

export interface Matchable {
  /** The name that `test`, `include` and `exclude` see. */
  name: string
  file: string
  query: string
  contextInfo: ContextInfo
  descriptionData?: object
}

const STAGES = ['post', 'normal', 'pre'] as const
export type StagedLoaders = Record<(typeof STAGES)[number], LoaderItem[]>

export const isLoader = ({ type }: Effect): boolean => /^use(-|$)/.test(type)

export function minus(effects: Effect[], others: Effect[]): Effect[] {
  // A function in `use` makes its loaders anew each time.
  const isSame = (a: Effect, b: Effect): boolean =>
    a.type === b.type && (a.value === b.value || (isLoader(a) && isDeepStrictEqual(a, b)))
  return effects.filter((effect) => !others.some((other) => isSame(effect, other)))
}

const stageOf = ({ type, enforce }: Effect): string => enforce ?? (type.slice('use-'.length) || 'normal')

/** webpack matches a module under one name. This asks the same rules what they would give it under another. */
export class RuleMatcher {
  private readonly resolved = new Map<string, Promise<LoaderItem>>()

  constructor(
    private readonly factory: Factory,
    private readonly compiler: Compiler,
  ) {}

  effects({ name, file, query, contextInfo, descriptionData }: Matchable): Effect[] {
    return this.factory.ruleSet.exec({
      resource: name,
      realResource: file,
      resourceQuery: query,
      resourceFragment: '',
      mimetype: '',
      dependency: 'esm',
      descriptionData,
      issuer: contextInfo.issuer,
      issuerLayer: contextInfo.issuerLayer ?? '',
      compiler: contextInfo.compiler,
    } as never) as Effect[]
  }

  async loaders(effects: Effect[], contextInfo: ContextInfo): Promise<StagedLoaders> {
    const staged: StagedLoaders = { post: [], normal: [], pre: [] }
    for (const effect of effects.filter(isLoader)) {
      const { loader, options, ident } = effect.value as LoaderItem
      if (!this.resolved.has(loader)) this.resolved.set(loader, this.resolve(loader, contextInfo))
      const found = await this.resolved.get(loader)!
      const item = options === undefined ? found : { ...found, options, ident }
      staged[stageOf(effect) as keyof StagedLoaders].push(item)
    }
    return staged
  }

  /** The loaders of all stages, as a module's list has them. */
  async allLoaders(effects: Effect[], contextInfo: ContextInfo): Promise<LoaderItem[]> {
    const staged = await this.loaders(effects, contextInfo)
    return STAGES.flatMap((stage) => staged[stage])
  }

  private resolve(loader: string, contextInfo: ContextInfo): Promise<LoaderItem> {
    const { factory } = this
    return new Promise((resolve, reject) => {
      const done = (error: Error | null, found: LoaderItem[]): void =>
        error ? reject(error) : resolve(found[0])
      const where = [contextInfo, factory.context, [{ loader }], factory.getResolver('loader')]
      // webpack 5 takes a place to list what it read.
      const LazySet = this.compiler.webpack?.util.LazySet
      const read = LazySet && {
        fileDependencies: new LazySet(),
        missingDependencies: new LazySet(),
        contextDependencies: new LazySet(),
      }
      Reflect.apply(factory.resolveRequestArray, factory, [...where, ...(read ? [read] : []), done])
    })
  }
}
