// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { updateComponent, type Version } from '../shared/hot/update-component.js'

interface Hot {
  data?: { version?: Version }
  accept(): void
  dispose(callback: (data: { version?: Version }) => void): void
  addStatusHandler(callback: (status: string) => void): void
}

interface WebpackModule {
  hot: Hot
  exports?: { default?: { __hmrId?: string } }
  children: string[]
}

const running = require.cache as unknown as Record<string, WebpackModule | undefined>
/** The modules as they were when the update that is being applied began. */
let beforeUpdate: typeof running = {}
let isListening = false
const hotApis = new WeakMap<Version, Hot>()

/** Called by a component's main module each time that it runs. Returns what the module exports. */
export function register(
  hot: Hot,
  component: Version['component'],
  id: string,
  script: unknown,
  fingerprint: string,
  customBlocks: unknown[],
): unknown {
  if (!isListening) {
    isListening = true
    hot.addStatusHandler((status) => {
      if (status === 'dispose') beforeUpdate = Object.assign({}, running)
      if (status === 'idle') beforeUpdate = {}
    })
  }
  const version: Version = { id, component, script, fingerprint, customBlocks }
  const last = hot.data && hot.data.version
  hotApis.set(version, hot)
  hot.accept()
  hot.dispose((data) => (data.version = version))
  return updateComponent(version, last, () => importsRanAgain(last!))
}

function importsRanAgain(last: Version): boolean {
  const main = Object.values(beforeUpdate).find((module) => module && module.hot === hotApis.get(last))
  const script =
    main && main.children.map((id) => beforeUpdate[id]).find((module) => defaultOf(module) === last.script)
  if (!script) return true
  // A child component updates itself.
  const isComponent = (id: string): boolean => Boolean(Object(defaultOf(beforeUpdate[id])).__hmrId)
  return script.children.some((id) => beforeUpdate[id] !== running[id] && !isComponent(id))
}

function defaultOf(module: WebpackModule | undefined): unknown {
  return module && module.exports && module.exports.default
}
