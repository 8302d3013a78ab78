import type { Compiler } from 'webpack'
import type { LoaderItem } from './loader-items.js'
import type { RealNameMatch } from './real-name.js'
import type { BlockQuery } from './requests.js'
import type { Factory } from './rule-matcher.js'

/** What webpack is about to make a module of. */
export interface ModuleData {
  request: string
  userRequest: string
  resource: string
  matchResource?: string
  context: string
  layer?: string | null
  loaders: LoaderItem[]
  type: string
  settings: { type: string; parser?: object; generator?: object; sideEffects?: boolean }
  parser?: unknown
  parserOptions?: object
  generator?: unknown
  resolveOptions?: object
  resourceResolveData?: { path?: string; descriptionFileData?: object }
}

/** Gives a block what rules set under its file's real name. Returns the keys that come too late for that. */
export function applySettings(
  data: ModuleData,
  { sharedSettings, blockSettings }: RealNameMatch,
  factory: Factory,
  compiler: Compiler,
): string[] {
  const merge = compiler.webpack?.util.cleverMerge ?? ((a: object, b: object) => ({ ...a, ...b }))
  const { settings } = data
  const refused: string[] = []
  // From the last rule to the first, and each under what the block has, so that its language's rules win.
  for (const effect of [...sharedSettings, ...blockSettings].reverse()) {
    const { type: key, value } = effect
    if (key === 'resolve') data.resolveOptions = merge(value as object, data.resolveOptions ?? {}) as object
    else if (key === 'parser' && data.type.startsWith('javascript')) {
      data.parserOptions = settings.parser = merge(value as object, settings.parser ?? {}) as object
      data.parser = factory.getParser(data.type, settings.parser as never)
    } else if (!blockSettings.includes(effect) || (key === 'type' && value === data.type)) continue
    else if (key === 'sideEffects') settings.sideEffects ??= value as boolean
    else refused.push(key)
  }
  return refused
}

export function configureNativeCss(data: ModuleData, block: BlockQuery, factory: Factory): void {
  if (!block.module && !block.inline) return
  const { settings } = data
  if (block.module) data.type = settings.type = 'css/module'
  if (block.inline) data.parserOptions = settings.parser = { ...settings.parser, exportType: 'text' }
  data.parser = factory.getParser(data.type, settings.parser as never)
  data.generator = factory.getGenerator(data.type, settings.generator as never)
}
