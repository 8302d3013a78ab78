// Other tools read and edit the text that this file writes. docs/main-module.md says which needs which part.
import path from 'node:path'
import {
  type BlockAddress,
  type CompiledComponent,
  hasScopedStyle,
  type LoadedComponent,
  type ScriptOutline,
  STYLES_ALONE,
} from '../compile/compiled-component.js'
import { allowsCustomBlock } from '../options/interpret.js'
import type { Options } from '../options/types.js'
import type { Settings } from '../project/host.js'
import { shortPath } from '../source/paths.js'
import type { TaskRunner } from '../tasks/task-runner.js'

/** How a host spells what the main module needs. */
export interface Linker {
  block(address: BlockAddress): string
  /**
   * The module whose default export is the class names of a `<style module>`. Without it, a style's module is
   * whatever webpack's loaders make of it.
   */
  classes?(address: BlockAddress): string
  /** Another component, imported with a query. Without it, a custom element has its own styles alone. */
  component?(file: string, query: string): string
  /** Leaves the styles out. This expression stands in for the class names of each `<style module>`. */
  standInClasses?: string
  /** Makes the component refer to each style module's default export, so that tree shaking keeps them together. */
  holdsStyles?: boolean
  /** Keeps the main module from being a mere re-export, which a bundler would let importers bypass. */
  mustHaveCode?: boolean
  /** The custom blocks to import when the options do not say. By default, all. */
  defaultCustomBlocks?: readonly string[]
  /** Other tools take the module for vue-loader's. */
  standsInForVueLoader?: boolean
  /** The module whose `register` handles hot updates, and the expression for the bundler's hot API. */
  hot?: { runtime: string; api: string }
}

/** The parts of a main module, as each kind of block adds to it. */
interface Parts {
  imports: string[]
  properties: string[]
  /** Run with `component` and its `options` in scope. They touch nothing else. */
  statements: string[]
}

// css-loader, style-loader and webpack each export class names in their own way, and at times none.
const CLASS_NAMES =
  '((...sheets) => { const all = {}; for (const sheet of sheets) { const main = sheet.default; ' +
  'const names = Array.isArray(main) ? main.locals || sheet : main && typeof main === "object" ? main : sheet; ' +
  'for (const name in names) if (typeof names[name] === "string") all[name] = names[name] } return all })'

const copyOf = (original: string): string[] => [
  `const copy = Object.assign({}, ${original})`,
  // A recursive component registers itself.
  'for (const name in copy.components) if (copy.components[name] === shared) ' +
    '(copy.components = Object.assign({}, copy.components))[name] = copy',
  'return copy',
]

const COPY_OF_SHARED_SCRIPT = ['if (typeof shared !== "object") return shared', ...copyOf('shared')]

// A `src` script that hands its object out by name needs the template on that very object. So its first component
// takes the object, and leaves on it what the others copy.
const FIRST_OR_COPY = [
  'if (typeof shared !== "object") return shared',
  'if (!shared.__untouched && Object.isExtensible(shared)) ' +
    'return Object.defineProperty(shared, "__untouched", { value: Object.assign({}, shared) })',
  ...copyOf('shared.__untouched || shared'),
]

// `app.component(Card.name, Card)` must work after a minifier has renamed the class.
const NAME_OF_CLASS =
  'if (options !== component && options.name) ' +
  'Object.defineProperty(component, "name", { value: options.name, configurable: true })'

// Nuxt writes this to what the module exports, and reads it from an instance's options.
const NUXT_TAG_OF_CLASS =
  'if (options !== component) Object.defineProperty(component, "__moduleIdentifier", ' +
  '{ set(tag) { options.__moduleIdentifier = tag }, configurable: true })'

const PURE = '/*#__PURE__*/ '

const quote = (text: string): string => JSON.stringify(text)
const indent = (line: string): string => `  ${line}`
const call = (parameter: string, body: string[], argument: string): string =>
  [`((${parameter}) => {`, ...body.map(indent), `})(${argument})`].join('\n')

/** The module that a `.vue` import means: it imports each block and puts the component together. */
export function mainModule(
  component: LoadedComponent,
  { options, settings }: TaskRunner,
  given: Linker,
): string {
  // Only the custom element that imports these styles can put new ones in its shadow root.
  const linker = component.query === STYLES_ALONE ? { ...given, hot: undefined } : given
  const file = shortPath(settings.root, component.source.path)
  const parts: Parts = { imports: [], properties: [], statements: [] }

  // istanbul counts both under the component's path, and keeps the one that ran last.
  addTemplate(parts, component, linker, settings.isServer)
  addScript(parts, component, linker)
  const sheets = linker.standInClasses
    ? addStandInClasses(parts, component, linker.standInClasses)
    : addStyles(parts, component, linker, settings)
  const blocks = addCustomBlocks(parts, component, linker, options.customBlocks)
  if (!settings.isProduction) parts.properties.push(`__file: ${quote(file)}`)
  else if (options.exposeFilename) parts.properties.push(`__file: ${quote(path.posix.basename(file))}`)
  if (component.cssVarsCode) (component.isVapor ? addVaporCssVars : addCssVars)(parts, component.cssVarsCode)
  if (settings.isServer) addServerRegistration(parts, file, sheets)
  if (settings.isServer && linker.standsInForVueLoader && mayBeClass(component))
    parts.statements.push(NUXT_TAG_OF_CLASS)

  const isChanged = parts.properties.length + parts.statements.length + blocks.length > 0
  const lines = [...parts.imports, ...declareScript(component, Boolean(linker.hot), isChanged)]
  const callBlocks = (target: string): string[] =>
    blocks.map((block) => `if (typeof ${block} === "function") ${block}(${target})`)
  if (!linker.standsInForVueLoader && !linker.hot) {
    // In a library's one bundle, a call outside the pure expression would keep the component in every app.
    parts.statements.push(...callBlocks('component'))
    const value = assemble(parts, component, linker.mustHaveCode)
    if (!component.script?.holders) return [...lines, `export default ${value}\n`].join('\n')
    lines.push(`const __exports__ = ${value}`)
  } else {
    const keyword = linker.hot ? 'let' : 'const'
    lines.push(`${keyword} __exports__ = ${assemble(parts, component)}`, ...callBlocks('__exports__'))
  }
  if (linker.hot) lines.push(...hotReload(linker.hot, component, blocks, parts.properties.includes('render')))
  return [...lines, ...exportHolders(component, linker), 'export default __exports__\n'].join('\n')
}

const exportName = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : quote(name)

const scriptImport = ({ defaultExport }: ScriptOutline, linker: Linker): string =>
  defaultExport !== 'shared' && !linker.hot ? 'script' : '__script'

/** Makes each export that may hold the component depend on the finished one, so that no bundler skips this module. */
function exportHolders({ script }: CompiledComponent, linker: Linker): string[] {
  if (!script?.holders) return []
  const choose = `((component, value) => value === ${scriptImport(script, linker)} ? component : value)`
  return script.holders.flatMap((name, index) => [
    `const __held${index} = ${PURE}${choose}(__exports__, __named${index})`,
    `export { __held${index} as ${exportName(name)} }`,
  ])
}

/** Stands in for a component that did not compile, and brings the blocks that may have errors yet to be found. */
export function failedModule(component: CompiledComponent, linker: Linker, message: string): string {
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

function addTemplate(parts: Parts, { template }: CompiledComponent, linker: Linker, isServer: boolean): void {
  if (!template || template.isInlined) return
  const render = isServer ? 'ssrRender' : 'render'
  parts.imports.push(`import { ${render} } from ${quote(linker.block({ type: 'template', index: 0 }))}`)
  parts.properties.push(render)
  // Vapor needs this to hydrate.
  if (template.output?.isMultiRoot) parts.properties.push('__multiRoot: true')
}

function addScript(parts: Parts, { script }: CompiledComponent, linker: Linker): void {
  if (!script) return
  const request = quote(linker.block({ type: 'script', index: 0 }))
  parts.imports.push(`import ${scriptImport(script, linker)} from ${request}`)
  const named = script.holders?.map((name, index) => `${exportName(name)} as __named${index}`)
  if (named) parts.imports.push(`import { ${named.join(', ')} } from ${request}`)
  if (script.hasNamedExports) parts.imports.push(`export * from ${request}`)
  // After a hot update the script may be the same object, which must not keep the last version's styles.
  if (linker.hot && script.defaultExport === 'unknown')
    parts.properties.push('...{ __scopeId: undefined, __cssModules: undefined }')
}

/** Makes `script` the object that is written to and exported, where the import alone does not. */
function declareScript({ script, isVapor }: CompiledComponent, isHot: boolean, isChanged: boolean): string[] {
  const as = (value: string): string[] => [`${isHot ? 'let' : 'const'} script = ${value}`]
  if (!script) return as(isVapor ? '{ __vapor: true }' : '{}')
  // Other components may have the same object as their script.
  if (script.defaultExport === 'shared') {
    const body = script.src && script.holders ? FIRST_OR_COPY : COPY_OF_SHARED_SCRIPT
    return as(isChanged || isHot ? PURE + call('shared', body, '__script') : '__script')
  }
  if (!isHot) return []
  // A script that did not run again must not bring the last version's additions.
  return as(script.defaultExport === 'own' ? 'Object.assign({}, __script)' : '__script')
}

/** Gives the modules of webpack's style loaders that the component has a name for. */
function addStyles(
  parts: Parts,
  component: LoadedComponent,
  linker: Linker,
  { isServer, root }: Settings,
): string[] {
  const classes = new Map<string, string[]>(component.emptyModules.map((name) => [name, []]))
  const held: string[] = []
  const sheets: string[] = []
  component.styles.forEach((style, index) => {
    const address = { type: 'style', index } as const
    const request = quote(linker.block(address))
    const isHeld = component.isCustomElement || linker.holdsStyles
    const module = component.query === STYLES_ALONE ? undefined : style.module
    const isSheet = !linker.classes && (module || (isServer && !isHeld))
    if (isHeld) {
      parts.imports.push(`import style${index} from ${request}`)
      held.push(`style${index}`)
    }
    if (isSheet) {
      parts.imports.push(`import * as sheet${index} from ${request}`)
      sheets.push(`sheet${index}`)
    }
    if (!isHeld && !isSheet) parts.imports.push(`import ${request}`)
    if (!module) return
    if (linker.classes) parts.imports.push(`import classes${index} from ${quote(linker.classes(address))}`)
    classes.set(module, [...(classes.get(module) ?? []), `${isSheet ? 'sheet' : 'classes'}${index}`])
  })

  // css-loader exports a list that turns into its CSS.
  const own = linker.classes ? held : held.map((style) => `"" + ${style}`)
  const ofChildren = (component.shadowChildren ?? []).flatMap((file, index) => {
    const request = linker.component?.(path.resolve(root, file), STYLES_ALONE)
    if (request) parts.imports.push(`import child${index} from ${quote(request)}`)
    return request ? `...(child${index}.styles || [])` : []
  })
  const values = [...ofChildren, ...own]
  if (values.length > 0) {
    parts.properties.push(`${component.isCustomElement ? 'styles' : '__css'}: [${values.join(', ')}]`)
  }
  if (classes.size > 0) {
    const entries = Array.from(
      classes,
      ([name, sheets]) => `${keyFor(name)}: ${mergedClasses(sheets, linker)}`,
    )
    parts.properties.push(`__cssModules: { ${entries.join(', ')} }`)
  }
  if (hasScopedStyle(component)) parts.properties.push(`__scopeId: "data-v-${component.id}"`)
  return sheets
}

function addStandInClasses(parts: Parts, { styles, emptyModules }: CompiledComponent, classes: string): [] {
  const names = new Set([...emptyModules, ...styles.flatMap(({ module }) => module ?? [])])
  const entries = Array.from(names, (name) => `${keyFor(name)}: ${classes}`)
  if (names.size > 0) parts.properties.push(`__cssModules: { ${entries.join(', ')} }`)
  return []
}

function keyFor(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : quote(name)
}

function mergedClasses(sheets: string[], linker: Linker): string {
  if (sheets.length === 0) return '{}'
  if (!linker.classes) return `${PURE}${CLASS_NAMES}(${sheets.join(', ')})`
  return sheets.length === 1 ? sheets[0] : `${PURE}Object.assign({}, ${sheets.join(', ')})`
}

function addCustomBlocks(
  parts: Parts,
  component: CompiledComponent,
  linker: Linker,
  allowed: Options['customBlocks'],
): string[] {
  return component.customBlocks.flatMap(({ name }, index) => {
    if (!allowsCustomBlock(allowed ?? linker.defaultCustomBlocks ?? ['*'], name)) return []
    parts.imports.push(`import block${index} from ${quote(linker.block({ type: 'custom', index }))}`)
    return `block${index}`
  })
}

function addCssVars(parts: Parts, code: string): void {
  parts.imports.push(code)
  parts.statements.push(
    'const { setup } = options',
    'options.setup = (props, context) => {',
    '  cssVars.setup()',
    '  return setup && setup(props, context)',
    '}',
  )
}

/** Vapor has no object on which a template finds all of its names, so one is made for `v-bind()`. */
function addVaporCssVars(parts: Parts, code: string): void {
  parts.imports.push('import { proxyRefs as __proxyRefs, useVaporCssVars as __useCssVars } from "vue"', code)
  parts.statements.push(
    'const { setup } = options',
    'options.setup = ($props, context) => {',
    '  const own = { $props, $attrs: context.attrs, $slots: context.slots }',
    '  __useCssVars(() => cssVars(__proxyRefs(Object.assign({}, own, $props, state))))',
    '  const state = setup && setup($props, context)',
    '  return state',
    '}',
  )
}

/**
 * Lists each rendered component in the context's `modules`, as Vite does, so that a server can link its CSS. It
 * wraps a function that the component has, since a new option would replace the outer one in `{ setup, ...Card }`.
 */
function addServerRegistration(parts: Parts, file: string, sheets: string[]): void {
  const onRender = [
    'const page = __inject(__ssrContextKey, null)',
    `if (page) (page.modules || (page.modules = new Set())).add(${quote(file)})`,
  ]
  // vue-style-loader exports a function that adds the CSS to the context's `styles`.
  if (sheets.length > 0) {
    onRender.push(
      `if (page) for (const sheet of [${sheets.join(', ')}]) {`,
      '  const add = sheet.__inject__ || Object(sheet.default).__inject__',
      '  if (typeof add === "function") add(page)',
      '}',
    )
  }
  parts.imports.push('import { inject as __inject, ssrContextKey as __ssrContextKey } from "vue"')
  parts.statements.push(
    'const hook = ["setup", "ssrRender", "render"].find((name) => options[name]) || "setup"',
    'const original = options[hook]',
    // Vue gives `setup` its context only if it has a second parameter.
    'const value = function (first, second) {',
    ...onRender.map(indent),
    '  return original && original.apply(this, arguments)',
    '}',
    'Object.defineProperty(options, hook, { value, enumerable: !!original, writable: true, configurable: true })',
  )
}

function mayBeClass({ script }: CompiledComponent): boolean {
  return script !== undefined && script.defaultExport !== 'own'
}

/** One expression, marked pure where it can be, so that a component which nothing uses is dropped. */
function assemble(
  { properties, statements }: Parts,
  component: CompiledComponent,
  mustHaveCode = false,
): string {
  const additions = `{ ${properties.join(', ')} }`
  const isPlainObject = !mayBeClass(component)
  if (isPlainObject && statements.length === 0)
    return properties.length > 0 || mustHaveCode ? `${PURE}Object.assign(script, ${additions})` : 'script'
  // A class component keeps its options apart.
  const options = isPlainObject ? 'component' : 'component.__vccOpts || component'
  const body = [
    `const options = Object.assign(${options}, ${additions})`,
    ...(isPlainObject ? [] : [NAME_OF_CLASS]),
    ...statements,
    'return component',
  ]
  // The script may have given its object away, by a named export or to a registry, and that needs the template too.
  const isNeeded = component.script?.defaultExport === 'unknown' && properties.length + statements.length > 0
  return (isNeeded ? '' : PURE) + call('component', body, 'script')
}

/** Every version exports the first one's object, so from here on both names mean that. */
function hotReload(
  { runtime, api }: NonNullable<Linker['hot']>,
  { id, script, query }: LoadedComponent,
  blocks: string[],
  hasRender: boolean,
): string[] {
  const parts = [
    quote(id + query),
    script ? '__script' : 'null',
    quote(script?.fingerprint ?? ''),
    `[${blocks.join(', ')}]`,
    hasRender ? 'render' : 'undefined',
  ]
  return [
    '/* hot reload */',
    `import { register as __register } from ${quote(runtime)}`,
    `script = __exports__ = __register(${api}, __exports__, ${parts.join(', ')})`,
  ]
}
