import type { BindingMetadata } from '@vue/compiler-sfc'
import type { Diagnostic } from '../messages/diagnostic.js'
import type { Dependencies } from '../project/host.js'
import type { Position, SourceFile } from '../source/source-file.js'
import type { Mappings } from '../source/source-maps.js'

// A compiled component is plain data with no absolute path, so it can be cached on disk as it is.

export interface Generated {
  code: string
  map?: Mappings
}

export interface BlockOutline {
  attrs: Record<string, string | true>
  /** In lower case. Without the attribute, that of the `src` file or the block's default. */
  lang: string
  /** The `src` file, relative to the project's root. */
  src?: string
  /** What follows the `?` in `src`. */
  srcQuery?: string
  /** Where the content starts in the component, as the user wrote it. */
  start: Position
}

export interface ScriptOutline extends BlockOutline {
  output?: Generated
  /** Whether the default export is an object that only this component has, and so may be written to. */
  defaultExport: 'own' | 'shared' | 'unknown'
  hasNamedExports: boolean
  /** The named exports through which an importer may get hold of the component. */
  holders?: string[]
  bindings?: BindingMetadata
  /** Changes when the script's meaning does. Only for hot reload. */
  fingerprint?: string
}

export interface TemplateOutline extends BlockOutline {
  /** Compiled into the script, so it is no module. */
  isInlined: boolean
  isTypeScript: boolean
  /** Absent when the template is in a language that must first be turned into HTML. */
  output?: Generated & { isMultiRoot?: boolean }
  /** The text in such a language. */
  content?: string
}

export interface StyleOutline extends BlockOutline {
  content: string
  scoped: boolean
  /** The name that its classes have on the component. */
  module?: string
  /** Whether its CSS depends on the scope id, by `scoped` or `v-bind()`. */
  needsId: boolean
  /** The query that its `media` attribute limits it to. */
  media?: string
  /** The `@keyframes` of other scoped blocks that it may name. */
  keyframes?: string[]
}

export interface CustomOutline extends BlockOutline {
  name: string
  content: string
}

export interface CompiledComponent {
  id: string
  isCustomElement: boolean
  isVapor: boolean
  script?: ScriptOutline
  template?: TemplateOutline
  styles: StyleOutline[]
  /** The names of `<style module>` blocks with nothing in them. */
  emptyModules: string[]
  customBlocks: CustomOutline[]
  cssVars: string[]
  /** Declares `cssVars`, which applies them, for a component with no inline script to do so. */
  cssVarsCode?: string
  usesSlotted: boolean
  /** Kept for the checks of a template that is not HTML yet. */
  scriptsToCheck?: { text: string; isSetup: boolean }[]
  diagnostics: Diagnostic[]
}

/** A compiled component, with the file and the import that it came from. */
export interface LoadedComponent extends CompiledComponent {
  source: SourceFile
  /** The query that the `.vue` file was imported with. */
  query: string
  dependencies: Dependencies
  /** The ordinary components whose styles a custom element needs in its shadow root, relative to the root. */
  shadowChildren?: string[]
}

export interface BlockAddress {
  type: 'script' | 'template' | 'style' | 'custom'
  index: number
}

/** Imported with this query, a component has nothing but `styles`, as a custom element has them. */
export const STYLES_ALONE = '?shadow-styles'

export function hasScopedStyle(component: CompiledComponent): boolean {
  return component.styles.some((style) => style.scoped)
}

export function isTypeScript(lang: string | undefined): boolean {
  return lang === 'ts' || lang === 'tsx'
}
