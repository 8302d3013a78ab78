import path from 'node:path'
import {
  type BlockAddress,
  compiledModule,
  type Diagnostic,
  errorAt,
  isTypeScript,
  type Linker,
  loadComponent,
  type LoadedComponent,
  mainModule,
  PROJECT_SCRIPT,
  scriptFileModule,
  type SourceFile,
  sourceOf,
  type Steps,
  templateModule,
  wait,
  withForwardSlashes,
} from '../shared/index.js'
import { throwErrors } from './errors.js'
import { type Enclosed, SCRIPT } from './link.js'
import { type Call, type Module, runStages } from './stages.js'
import type { JestState } from './state.js'

export interface ComponentModules {
  /** Of all the modules together: js, jsx, ts or tsx. */
  lang: string
  /** Absent if it is a file of its own, which Jest then loads as any other. */
  script?: Module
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
      address.type === 'script'
        ? scriptRequest(loaded, state)
        : ask(`__sfc_${address.type}${address.index}`, address),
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
  if (!script || script.src) return { lang, enclosed, diagnostics }
  const { code, map } = compiledModule('script', loaded, build)
  if (isTypeScript(script.lang) || /^jsx?$/.test(script.lang))
    return { lang: script.lang, script: { code, map }, enclosed, diagnostics }
  const stages = languages.forBlock(source.path, script.lang)
  return { lang, script: yield* runStages(stages, { code, map }, call), enclosed, diagnostics }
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

function scriptRequest(loaded: LoadedComponent, { build, languages }: JestState): string {
  const block = loaded.component.script!
  if (!block.src) return SCRIPT
  const file = sourceOf(block, loaded, build)
  if (PROJECT_SCRIPT.test(file.path) && !languages.takes(file.path)) {
    const { code } = scriptFileModule(file, build.options, { ...build.settings, sourceMap: false })
    const message =
      `The src of this <script> has syntax that Vue has dropped, and Jest does not give ${path.extname(file.path)} ` +
      "files to sfcloom/jest. Make the first entry of `transform` '\\\\.(vue|[jt]s)$': ['sfcloom/jest', options]."
    if (code !== file.text) throwErrors([errorAt(message, loaded.source, block.start, build.settings.root)])
  }
  return `./${withForwardSlashes(path.relative(path.dirname(loaded.source.path), file.path))}`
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
