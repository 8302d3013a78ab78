import path from 'node:path'
import type { Build, Loaded } from './build.js'
import { type BlockAddress, type Component, hasScopedStyle } from './component.js'
import { allowsCustomBlock } from './options/meaning.js'
import { shortPath } from './paths.js'

/** How a host spells what the main module needs. */
export interface Linker {
  block(address: BlockAddress): string
  /** Where a `<style module>` has its class names, if the block's own module does not export them. */
  classes?(address: BlockAddress): string
  /** Makes the component refer to each style module's default export, so that tree shaking keeps them together. */
  holdsStyles?: boolean
  /** The custom blocks to import when the options do not say. */
  defaultCustomBlocks: readonly string[]
  /** The module whose `register` handles hot updates, and the expression for the bundler's hot API. */
  hot?: { runtime: string; api: string }
}

/** The parts of a main module, as each kind of block adds to it. */
interface Draft {
  imports: string[]
  properties: string[]
  /** Run with `component` and its `options` in scope. */
  statements: string[]
}

// css-loader, style-loader and webpack each export class names in their own way, and at times none.
const CLASS_NAMES =
  '((...sheets) => { const all = {}; for (const sheet of sheets) { const main = sheet.default; ' +
  'const names = Array.isArray(main) ? main.locals || sheet : main && typeof main === "object" ? main : sheet; ' +
  'for (const name in names) if (typeof names[name] === "string") all[name] = names[name] } return all })'

const COPY_OF_SHARED_SCRIPT = [
  'if (typeof component === "object") component = Object.assign({}, component)',
  // A recursive component registers itself.
  'for (const name in component.components) if (component.components[name] === script) ' +
    'component.components = Object.assign({}, component.components, { [name]: component })',
]

const quote = (text: string): string => JSON.stringify(text)

/** The module that a `.vue` import means: it imports each block and puts the component together. */
export function mainModule(loaded: Loaded, build: Build, linker: Linker): string {
  const { component, source } = loaded
  const { options, settings } = build
  const file = shortPath(settings.root, source.path)
  const draft: Draft = { imports: [], properties: [], statements: [] }

  const base = addScript(draft, component, linker)
  if (component.template && !component.template.isInlined) {
    const render = settings.isServer ? 'ssrRender' : 'render'
    draft.imports.push(`import { ${render} } from ${quote(linker.block({ type: 'template', index: 0 }))}`)
    draft.properties.push(render)
    // Vapor needs this to hydrate.
    if (component.template.output?.isMultiRoot) draft.properties.push('__multiRoot: true')
  }
  // After a hot update the script may be the same object, which must not keep the last version's styles.
  if (linker.hot && component.script?.defaultExport === 'unknown')
    draft.properties.push('...{ __scopeId: undefined, __cssModules: undefined }')
  addStyles(draft, component, linker)
  const customBlocks = addCustomBlocks(
    draft,
    component,
    linker,
    options.customBlocks ?? linker.defaultCustomBlocks,
  )
  if (!settings.isProduction) draft.properties.push(`__file: ${quote(file)}`)
  else if (options.exposeFilename) draft.properties.push(`__file: ${quote(path.posix.basename(file))}`)
  if (component.cssVarsCode) {
    draft.imports.push(component.cssVarsCode)
    runBeforeSetup(draft, 'cssVars.setup()')
  }
  if (settings.isServer) addServerRegistration(draft, file)

  let value = assemble(base, draft, component, Boolean(linker.hot))
  if (linker.hot) {
    const { script } = component
    const id = quote(component.id + loaded.query)
    const scriptValue = script ? 'script' : 'null'
    const fingerprint = quote(script?.fingerprint ?? '')
    const render = draft.properties.includes('render') ? 'render' : 'undefined'
    const parts = `${id}, ${scriptValue}, ${fingerprint}, [${customBlocks.join(', ')}], ${render}`
    draft.imports.push(`import { register } from ${quote(linker.hot.runtime)}`)
    value = `register(${linker.hot.api}, ${value}, ${parts})`
  }
  return `${[...draft.imports, `export default ${value}`].join('\n')}\n`
}

/** Stands in for a component that did not compile, and brings the blocks that may have errors yet to be found. */
export function failedModule({ component }: Loaded, linker: Linker, message: string): string {
  const blocks = component.styles.flatMap((style, index): BlockAddress[] =>
    style.attrs.src && !style.src ? [] : [{ type: 'style', index }],
  )
  if (component.template?.content !== undefined) blocks.push({ type: 'template', index: 0 })
  const imports = blocks.map((address) => `require(${quote(linker.block(address))})`)
  return [...imports, throwingModule(message)].join('\n')
}

/** Being CommonJS, it satisfies any import, so no error about a missing export follows the real one. */
export function throwingModule(message: string): string {
  return `throw new Error(${quote(message)})\n`
}

function addScript(draft: Draft, { script, isVapor }: Component, linker: Linker): string {
  if (!script) return isVapor ? '{ __vapor: true }' : '{}'
  const request = quote(linker.block({ type: 'script', index: 0 }))
  draft.imports.push(`import script from ${request}`)
  if (script.hasNamedExports) draft.imports.push(`export * from ${request}`)
  return 'script'
}

function addStyles(draft: Draft, component: Component, linker: Linker): void {
  const sheets = new Map<string, string[]>(component.emptyModules.map((name) => [name, []]))
  const held: string[] = []
  component.styles.forEach(({ module }, index) => {
    const address = { type: 'style', index } as const
    const request = quote(linker.block(address))
    if (component.isCustomElement || linker.holdsStyles) {
      draft.imports.push(`import style${index} from ${request}`)
      held.push(`style${index}`)
    } else if (!module || linker.classes) {
      draft.imports.push(`import ${request}`)
    }
    if (!module) return
    draft.imports.push(
      `import * as classes${index} from ${linker.classes ? quote(linker.classes(address)) : request}`,
    )
    sheets.set(module, [...(sheets.get(module) ?? []), `classes${index}`])
  })

  if (held.length > 0) {
    // css-loader exports a list that turns into its CSS.
    const strings = held.map((style) => `"" + ${style}`)
    draft.properties.push(
      component.isCustomElement ? `styles: [${strings.join(', ')}]` : `__css: [${held.join(', ')}]`,
    )
  }
  if (sheets.size > 0) {
    const entries = Array.from(
      sheets,
      ([name, list]) => `[${quote(name)}]: /*#__PURE__*/ ${CLASS_NAMES}(${list.join(', ')})`,
    )
    draft.properties.push(`__cssModules: { ${entries.join(', ')} }`)
  }
  if (hasScopedStyle(component)) draft.properties.push(`__scopeId: "data-v-${component.id}"`)
}

function addCustomBlocks(
  draft: Draft,
  component: Component,
  linker: Linker,
  allowed: readonly string[],
): string[] {
  return component.customBlocks.flatMap(({ name }, index) => {
    if (!allowsCustomBlock(allowed, name)) return []
    draft.imports.push(`import block${index} from ${quote(linker.block({ type: 'custom', index }))}`)
    draft.statements.push(`if (typeof block${index} === "function") block${index}(component)`)
    return `block${index}`
  })
}

/** Lists each rendered component in the context's `modules`, as Vite does, so that a server can link its CSS. */
function addServerRegistration(draft: Draft, file: string): void {
  draft.imports.push('import { inject, ssrContextKey } from "vue"')
  runBeforeSetup(
    draft,
    'const page = inject(ssrContextKey, null)',
    `if (page) (page.modules || (page.modules = new Set())).add(${quote(file)})`,
  )
}

function runBeforeSetup(draft: Draft, ...lines: string[]): void {
  const body = [...lines, 'return setup && setup(props, context)'].map((line) => `  ${line}`)
  draft.statements.push('const { setup } = options', 'options.setup = (props, context) => {', ...body, '}')
}

/** One expression, marked pure where it can be, so that a component which nothing uses is dropped. */
function assemble(
  base: string,
  { properties, statements }: Draft,
  { script }: Component,
  isHot: boolean,
): string {
  const additions = `{ ${properties.join(', ')} }`
  if (properties.length + statements.length === 0) return base
  const origin = script?.defaultExport
  // After a hot update the script may be the same object, which must not keep the last version's additions.
  if (isHot && origin === 'own') base = `Object.assign({}, ${base})`
  if (statements.length === 0 && origin !== 'shared' && origin !== 'unknown') {
    return `/*#__PURE__*/ Object.assign(${base}, ${additions})`
  }
  const body = [
    // Other components may have the same object as their script.
    ...(origin === 'shared' ? COPY_OF_SHARED_SCRIPT : []),
    // A class component keeps its options apart.
    `const options = Object.assign(component.__vccOpts || component, ${additions})`,
    ...statements,
    'return component',
  ]
  // The script may have given its object away, by a named export or to a registry, and that needs the template too.
  const mark = origin === 'unknown' ? '' : '/*#__PURE__*/ '
  return `${mark}((component) => {\n  ${body.join('\n  ')}\n})(${base})`
}
