// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { hasOtherNamedExports, isBase, noteBases, withAwaited } from './stale-importers.js'
import { addComponent, canKeepState, type Live, updateComponent, type Version } from './update-component.js'

/** What one execution of a main module leaves for the next. */
interface Legacy {
  live: Live
  hot: Hot
  /** The script that the instances on the page came from, if webpack has run it again since. */
  keptScript?: WebpackModule
  /** What importers got from the module. */
  exports?: unknown
  /** The version was put off until the module runs again, together with its importers. */
  awaitsImporters?: boolean
}

interface Hot {
  active: boolean
  /** Set by the module that stands in front of a block on Rspack. */
  isForwarder?: boolean
  data?: { legacy?: Legacy }
  accept(onError: (error: unknown, failed?: { module?: WebpackModule }) => void): void
  dispose(callback: (data: { legacy?: Legacy }) => void): void
  invalidate(): void
  status(): string
  addStatusHandler(callback: (status: string) => void): void
}

interface WebpackModule {
  hot: Hot
  exports?: unknown
  children: string[]
}

const running = require.cache as unknown as Record<string, WebpackModule | undefined>
/** The modules as they were when the latest update began. */
let beforeUpdate: typeof running | undefined
const selfUpdating = new WeakSet<Hot>()
/** The components whose importers were made to run again in the latest update. */
const passedToImporters = new Set<Live>()

/** Called by a component's main module each time that it runs. Returns what the module exports. */
export function register(
  hot: Hot,
  component: Version['component'],
  id: string,
  script: unknown,
  fingerprint: string,
  customBlocks: unknown[],
  template: Version['template'],
): unknown {
  if (!beforeUpdate) {
    beforeUpdate = {}
    hot.addStatusHandler((status) => {
      if (status === 'dispose') beforeUpdate = Object.assign({}, running)
      if (status === 'idle') passedToImporters.clear()
    })
  }
  const version: Version = { id, component, script, fingerprint, customBlocks, template }
  const last = hot.data && hot.data.legacy
  const legacy: Legacy = { live: last ? last.live : addComponent(version), hot }
  noteBases(component)
  acceptUpdates(hot, legacy)
  if (last) update(legacy, last, version)
  return legacy.live.exported
}

function update(legacy: Legacy, last: Legacy, version: Version): void {
  const { hot, live } = legacy
  announceNewStyles(hot, last.hot, version)
  if (last.awaitsImporters) return updateComponent(live, version, false)

  const lastScript = findScript(last.hot, live.version, beforeUpdate!)
  const keptScript = last.keptScript || lastScript
  const importsRanAgain = (): boolean =>
    !lastScript || hasNewImports(lastScript) || hasNewImports(keptScript!)
  const keepsState = canKeepState(live, version, importsRanAgain)
  const { exports } = Object(findScript(hot, version, running)) as WebpackModule
  if (isBase(live.exported) || (!keepsState && hasOtherNamedExports(exports, last.exports)))
    return updateWithImporters(legacy)

  updateComponent(live, version, keepsState)
  if (!keepsState || !keptScript) return
  legacy.keptScript = keptScript
  // The replaced script's code is still in use, and webpack would warn of each `import()` in it.
  keptScript.hot.active = true
  // An importer that runs later must get the values that the instances have.
  Object(moduleOf(hot, running)).exports = last.exports
}

/** Has webpack run the main module once more, as if it did not accept updates. */
function updateWithImporters(legacy: Legacy): void {
  const { hot, live } = legacy
  // A module that awaits runs after the update, and two that import each other would go on for ever.
  if (hot.status() !== 'apply' || passedToImporters.has(live)) return location.reload()
  passedToImporters.add(live)
  legacy.awaitsImporters = true
  selfUpdating.delete(hot)
  hot.invalidate()
}

function acceptUpdates(hot: Hot, legacy: Legacy): void {
  selfUpdating.add(hot)
  hot.dispose((data) => {
    legacy.exports = Object(moduleOf(hot, running)).exports
    data.legacy = legacy
  })
  // A version that throws as it loads never gets to accept the next, which would then reload the page.
  hot.accept((error, failed) => {
    if (!failed || !failed.module) throw error
    acceptUpdates(failed.module.hot, legacy)
    // The importers that run in the meantime get the last version that worked.
    Object.assign(failed.module, { error: undefined, exports: legacy.exports })
    console.error(error)
  })
}

function moduleOf(hot: Hot, modules: typeof running): WebpackModule | undefined {
  return Object.values(modules).find((module) => module && module.hot === hot)
}

function findScript(hot: Hot, { script }: Version, modules: typeof running): WebpackModule | undefined {
  const imports = importsOf(hot, modules).map((id) => modules[id])
  return script ? imports.find((module) => hasDefault(module, script)) : undefined
}

function importsOf(hot: Hot, modules: typeof running): string[] {
  const main = moduleOf(hot, modules)
  const behind = (id: string): string => {
    const module = modules[id]
    return module && module.hot.isForwarder ? behind(module.children[0]) : id
  }
  return main ? main.children.map(behind) : []
}

/**
 * mini-css-extract-plugin gets past the browser's cache only when a style's module is replaced, and not when one
 * is added. So a new block is replaced once, within the same update.
 */
function announceNewStyles(hot: Hot, lastHot: Hot, { script, template }: Version): void {
  const known = importsOf(lastHot, beforeUpdate!)
  if (hot.status() !== 'apply' || known.length === 0) return
  for (const id of importsOf(hot, running)) {
    const block = running[id]
    if (!block || known.includes(id) || (script && hasDefault(block, script))) continue
    const { render, default: value } = Object(block.exports) as Record<string, unknown>
    if ((!template || render !== template) && typeof value !== 'function') block.hot.invalidate()
  }
}

function hasDefault(module: WebpackModule | undefined, value: unknown): boolean {
  return withAwaited(module && module.exports).some(
    (each) => each === value || Object(each).default === value,
  )
}

function hasNewImports(script: WebpackModule): boolean {
  return script.children.some((id) => {
    const before = beforeUpdate![id]
    // A child component updates itself.
    return before && before !== running[id] && !selfUpdating.has(before.hot)
  })
}
