import {
  type BlockAddress,
  type Diagnostic,
  type Linker,
  loadComponent,
  type LoadedComponent,
  mainModule,
  scriptModule,
  type SourceFile,
  sourceOf,
  type Steps,
  templateModule,
  wait,
} from '../shared/index.js'
import { throwErrors } from './errors.js'
import { type BlockModule, type Enclosed, SCRIPT } from './link.js'
import { type Call, runStages } from './stages.js'
import type { JestState } from './state.js'

export interface ComponentModules {
  /** Of all the modules together: js, jsx, ts or tsx. */
  lang: string
  script?: BlockModule
  /** The main module is the last. */
  enclosed: Enclosed[]
  diagnostics: Diagnostic[]
}

const NO_STYLE = 'export default ""'
// Vue and Jest ask any object for the names that are left out here, to learn what kind it is.
const CLASS_NAMES = `export default new Proxy({}, {
  get: (all, name) => typeof name !== "string" || name in all || /^(__v_|\\$\\$typeof$|toJSON$)/.test(name) ? all[name] : name
})`

/** Compiles a component to the modules that a bundler would get, but for its styles. */
export function* componentModules(source: SourceFile, state: JestState, call: Call): Steps<ComponentModules> {
  const { build, languages, vueJest } = state
  const loaded = withoutStyles(yield* wait(loadComponent(source, '', build, state.resolve)))
  const { script, template, customBlocks } = loaded.component
  const diagnostics = [...loaded.component.diagnostics]
  throwErrors(diagnostics)

  const asked = new Map<string, BlockAddress & { isClassNames?: boolean }>()
  const ask = (name: string, address: BlockAddress, isClassNames?: boolean): string => {
    asked.set(name, { ...address, isClassNames })
    return name
  }
  const linker: Linker = {
    block: (address) =>
      address.type === 'script' ? SCRIPT : ask(`__sfc_${address.type}${address.index}`, address),
    classes: (address) => ask(`__sfc_classes${address.index}`, address, true),
    defaultCustomBlocks: customBlocks.map(({ name }) => name).filter((name) => vueJest.processorFor(name)),
  }
  const main = mainModule(loaded, build, linker)

  const enclosed: Enclosed[] = []
  for (const [name, { type, index, isClassNames }] of asked) {
    if (type === 'style') enclosed.push({ name, code: isClassNames ? CLASS_NAMES : NO_STYLE })
    if (type === 'custom') enclosed.push({ name, ...(yield* customBlockModule(index, loaded, state, call)) })
    if (type !== 'template') continue
    const { code, map, ...output } = yield* wait(templateModule(loaded, build))
    diagnostics.push(...output.diagnostics)
    const gives = build.settings.isServer ? 'ssrRender' : 'render'
    enclosed.push({ name, code, map, gives, from: sourceOf(template!, loaded, build).path })
  }
  enclosed.push({ name: '__sfc_main', code: main })

  const lang = template?.isTypeScript ? 'ts' : 'js'
  if (!script) return { lang, enclosed, diagnostics }
  const { code, map, ...output } = scriptModule(loaded, build)
  diagnostics.push(...output.diagnostics)
  const from = sourceOf(script, loaded, build).path
  if (/^[jt]sx?$/.test(script.lang))
    return { lang: script.lang, script: { code, map, from }, enclosed, diagnostics }
  const inJavaScript = yield* runStages(languages.forBlock(source.path, script.lang), { code, map }, call)
  return { lang, script: { ...inJavaScript, from }, enclosed, diagnostics }
}

/** Of the styles, only one `<style module>` of each name is left. */
function withoutStyles(loaded: LoadedComponent): LoadedComponent {
  const { styles, emptyModules } = loaded.component
  const names = new Set([...emptyModules, ...styles.flatMap(({ module }) => module ?? [])])
  const modules = Array.from(names, (module) => ({ ...styles[0], module, scoped: false }))
  return {
    ...loaded,
    component: { ...loaded.component, styles: modules, emptyModules: [], isCustomElement: false },
  }
}

function* customBlockModule(
  index: number,
  loaded: LoadedComponent,
  { build, languages, vueJest }: JestState,
  call: Call,
): Steps<Omit<Enclosed, 'name'>> {
  const blocks = loaded.component.customBlocks.map((block) =>
    block.src ? { ...block, content: sourceOf(block, loaded, build).text } : block,
  )
  const block = blocks[index]
  const file = loaded.source.path
  if (vueJest.processorFor(block.name)) {
    const ofKind = blocks.filter(({ name }) => name === block.name)
    return {
      code: ofKind[0] === block ? vueJest.processBlocks(ofKind, file, call.jest) : 'export default null',
    }
  }
  const stages = block.lang === 'js' ? [] : languages.forBlock(file, block.lang || block.name)
  const { code } = yield* runStages(stages, { code: block.content }, call)
  return { code, from: sourceOf(block, loaded, build).path }
}
