import type { BindingMetadata } from '@vue/compiler-sfc'
import type { Diagnostic } from '../messages/report.js'
import type { Position } from '../source/source-file.js'

// A compiled component is plain data with no absolute path, so it can be cached on disk as it is.

/** A source map without its one source, which is the file that the block was written in. */
export interface Mappings {
  mappings: string
  names: string[]
}

export interface Generated {
  code: string
  map?: Mappings
}

export interface Block {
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

export interface ScriptBlock extends Block {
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

export interface TemplateBlock extends Block {
  /** Compiled into the script, so it is no module. */
  isInlined: boolean
  isTypeScript: boolean
  /** Absent when the template is in a language that must first be turned into HTML. */
  output?: Generated & { isMultiRoot?: boolean }
  /** Present in just that case. */
  content?: string
}

export interface StyleBlock extends Block {
  content: string
  scoped: boolean
  /** The name that its classes have on the component. */
  module?: string
  /** Whether its CSS depends on the scope id, by `scoped` or `v-bind()`. */
  needsId: boolean
}

export interface CustomBlock extends Block {
  name: string
  content: string
}

export interface Component {
  id: string
  isCustomElement: boolean
  isVapor: boolean
  script?: ScriptBlock
  template?: TemplateBlock
  styles: StyleBlock[]
  /** The names of `<style module>` blocks with nothing in them. */
  emptyModules: string[]
  customBlocks: CustomBlock[]
  cssVars: string[]
  /** Declares `cssVars`, which applies them, for a component with no inline script to do so. */
  cssVarsCode?: string
  usesSlotted: boolean
  diagnostics: Diagnostic[]
}

export type BlockType = 'script' | 'template' | 'style' | 'custom'

export interface BlockAddress {
  type: BlockType
  index: number
}

export function blockAt(component: Component, { type, index }: BlockAddress): Block | undefined {
  if (type === 'style') return component.styles[index]
  if (type === 'custom') return component.customBlocks[index]
  return component[type]
}

export function hasScopedStyle(component: Component): boolean {
  return component.styles.some((style) => style.scoped)
}

export function isTypeScript(lang: string | undefined): boolean {
  return lang === 'ts' || lang === 'tsx'
}
