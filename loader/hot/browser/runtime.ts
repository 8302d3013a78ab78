// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { addComponent, type Live, updateComponent, type Version } from './update-component.js'

/** What one execution of a main module leaves for the next. */
interface Legacy {
  live: Live
  hot: Hot
  /** The script that the instances on the page came from, if webpack has run it again since. */
  keptScript?: WebpackModule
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
const mainModules = new WeakSet<Hot>()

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
    })
  }
  const version: Version = { id, component, script, fingerprint, customBlocks, template }
  const last = hot.data && hot.data.legacy
  const legacy: Legacy = { live: last ? last.live : addComponent(version), hot }
  acceptUpdates(hot, legacy)
  if (!last) return legacy.live.exported

  announceNewStyles(hot, last.hot, version)
  const lastScript = findScript(last)
  const keptScript = last.keptScript || lastScript
  const importsRanAgain = (): boolean =>
    !lastScript || hasNewImports(lastScript) || hasNewImports(keptScript!)
  if (updateComponent(legacy.live, version, importsRanAgain) === 'kept' && keptScript) {
    legacy.keptScript = keptScript
    // Its code is still in use, and webpack would warn of each `import()` in it.
    keptScript.hot.active = true
  }
  return legacy.live.exported
}

function acceptUpdates(hot: Hot, legacy: Legacy): void {
  mainModules.add(hot)
  hot.dispose((data) => (data.legacy = legacy))
  // A version that throws as it loads never gets to accept the next, which would then reload the page.
  hot.accept((error, failed) => {
    if (!failed || !failed.module) throw error
    acceptUpdates(failed.module.hot, legacy)
    // The importers that run in the meantime get the last version that worked.
    Object.assign(failed.module, { error: undefined, exports: exportsBefore(legacy, failed.module) })
    console.error(error)
  })
}

function exportsBefore({ live }: Legacy, { exports }: WebpackModule): unknown {
  return Object.create(Object(exports), { default: { value: live.exported, enumerable: true } })
}

function findScript({ hot, live }: Legacy): WebpackModule | undefined {
  const { script } = live.version
  const modules = importsOf(hot, beforeUpdate!).map((id) => beforeUpdate![id])
  return script ? modules.find((module) => hasDefault(module, script)) : undefined
}

function importsOf(hot: Hot, modules: typeof running): string[] {
  const main = Object.values(modules).find((module) => module && module.hot === hot)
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
  const exports = Object(module && module.exports) as Record<symbol, unknown>
  // A module that awaits exports a promise, which has the real exports under a symbol.
  const candidates = [exports as unknown].concat(
    Object.getOwnPropertySymbols(exports).map((key) => exports[key]),
  )
  return candidates.some((each) => each === value || Object(each).default === value)
}

function hasNewImports(script: WebpackModule): boolean {
  return script.children.some((id) => {
    const before = beforeUpdate![id]
    // A child component updates itself.
    return before && before !== running[id] && !mainModules.has(before.hot)
  })
}
