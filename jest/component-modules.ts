import { type Block, type Diagnostic, say, type Steps, wait } from '../shared/index.js'
import type { SourceFile } from '../shared/source/index.js'
import { throwErrors } from './errors.js'
import { type Call, type Module, runStages } from './stages.js'
import type { JestState } from './state.js'

export interface NamedModule extends Module {
  /** What the main module imports it as. */
  name: string
  /** The file that it was written in, if that may not be the component. */
  from?: string
  /** The name of the module's one export, if that is not the default one. */
  gives?: string
}

export interface ComponentModules {
  /** Of all the modules together: js, jsx, ts or tsx. */
  lang: string
  /** The script is the first, and the main module the last. */
  modules: NamedModule[]
  diagnostics: Diagnostic[]
}

export const SCRIPT = '__sfc_script'

const SCRIPT_LANG = /^[jt]sx?$/
// Vue and Jest ask any object for the names that are left out here, to learn what kind it is.
const CLASS_NAMES = `new Proxy({}, {
  get: (all, name) => typeof name !== "string" || name in all || /^(__v_|\\$\\$typeof$|toJSON$)/.test(name) ? all[name] : name
})`

/** Compiles a component to the modules that a bundler would get, but for its styles. */
export function* componentModules(source: SourceFile, state: JestState, call: Call): Steps<ComponentModules> {
  const { build, languages, vueJest } = state
  const component = yield* wait(build.component(source, '', state.resolve))
  const { script, customBlocks } = component
  // No style is built here, so none differs from Vue's.
  const diagnostics = component.diagnostics.filter(({ code }) => code !== say.mendedStyle.code)
  throwErrors(diagnostics)

  const asked = new Map<string, Block>()
  const main = component.main({
    block(address) {
      const name = address.type === 'script' ? SCRIPT : `__sfc_${address.type}${address.index}`
      asked.set(name, component.block(address))
      return name
    },
    standInClasses: CLASS_NAMES,
    defaultCustomBlocks: customBlocks.map(({ name }) => name).filter((name) => vueJest.processorFor(name)),
  })

  function* toJavaScript(block: Block): Steps<Omit<NamedModule, 'name'>> {
    const { code, map, ...output } = yield* wait(block.toModule())
    diagnostics.push(...output.diagnostics)
    const lang = block.type === 'custom' ? block.lang || block.name : block.lang
    const isReady =
      block.type === 'template' || (block.type === 'script' ? SCRIPT_LANG.test(lang) : lang === 'js')
    const module = yield* runStages(isReady ? [] : languages.forBlock(source.path, lang), { code, map }, call)
    return { ...module, map: block.type === 'custom' ? undefined : module.map, from: block.file }
  }

  const modules: NamedModule[] = script ? [{ name: SCRIPT, ...(yield* toJavaScript(script)) }] : []
  for (const [name, block] of asked) {
    const gives = block.type === 'template' ? (build.settings.isServer ? 'ssrRender' : 'render') : undefined
    if (block.type === 'custom' && vueJest.processorFor(block.name))
      modules.push({ name, code: vueJest.processBlock(block, customBlocks, call.jest) })
    else if (block !== script) modules.push({ name, gives, ...(yield* toJavaScript(block)) })
  }
  modules.push({ name: '__sfc_main', code: main })
  const lang = script && SCRIPT_LANG.test(script.lang) ? script.lang : 'js'
  return { lang, modules, diagnostics }
}
