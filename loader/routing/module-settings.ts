import type { Compiler } from 'webpack'
import { withOwnClassNames } from './css-modules.js'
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
  settings: { type: string; parser?: object; generator?: object; layer?: string; resolve?: object }
  parser?: unknown
  parserOptions?: object
  generator?: unknown
  generatorOptions?: object
  resolveOptions?: object
  resourceResolveData?: { path?: string; descriptionFileData?: object }
}

/** Gives a block what rules set under its other names, as webpack would have had it matched those. */
export async function applySettings(
  data: ModuleData,
  { sharedSettings, blockSettings }: Pick<RealNameMatch, 'sharedSettings' | 'blockSettings'>,
  factory: Factory,
  compiler: Compiler,
): Promise<void> {
  // A rule for the whole component means its scripts, and yields to the rules for their language.
  const isForScripts = (key: string): boolean =>
    key === 'resolve' || (key === 'parser' && data.type.startsWith('javascript'))
  const shared = sharedSettings.filter(({ type }) => isForScripts(type))
  if (shared.length + blockSettings.length === 0) return
  const merge = compiler.webpack?.util.cleverMerge ?? ((a: object, b: object) => ({ ...a, ...b }))
  const own = Object.entries({ ...data.settings, resolve: data.resolveOptions }).map(([type, value]) => ({
    type,
    value,
  }))
  const settings: Record<string, unknown> = {}
  for (const { type: key, value } of [...shared, ...own, ...blockSettings]) {
    const isMerged = typeof value === 'object' && typeof settings[key] === 'object'
    if (value !== undefined)
      settings[key] = isMerged ? merge(settings[key] as object, value as object) : value
  }
  const { type = data.type, layer = data.layer, resolve } = Object.assign(data.settings, settings)
  Object.assign(data, { type, layer, resolveOptions: resolve })
  await useType(data, factory)
}

export async function configureNativeCss(
  data: ModuleData,
  block: BlockQuery,
  factory: Factory,
  compiler: Compiler,
): Promise<void> {
  if (!block.module && !block.inline) return
  const { settings } = data
  if (block.module) data.type = settings.type = 'css/module'
  if (block.inline) settings.parser = { ...settings.parser, exportType: 'text' }
  if (block.hasSibling) {
    const defaults = (compiler.options.module.generator as Record<string, object>)[data.type]
    settings.generator = withOwnClassNames(
      { ...defaults, ...settings.generator },
      block.module!,
      'localIdentHashSalt',
    )
  }
  await useType(data, factory)
}

/** Replaces the parser and the generator, which webpack chose before the settings changed. */
async function useType(data: ModuleData, factory: Factory): Promise<void> {
  const { type, settings } = data
  // Recent versions load the code for a type of module only when they meet one.
  await factory.hooks.prepareModuleType?.get(type)?.promise()
  data.parser = factory.getParser(type, (data.parserOptions = settings.parser) as never)
  data.generator = factory.getGenerator(type, (data.generatorOptions = settings.generator) as never)
}
