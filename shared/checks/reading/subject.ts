import type { Statement } from '@babel/types'
import type { BindingMetadata } from '@vue/compiler-sfc'
import type { Message } from '../../messages/message.js'
import type { Options } from '../../options/types.js'
import type { Code, Expression } from './code.js'

/** A piece of a component. `add` puts a message at an index in `text`. */
export interface Passage {
  text: string
  add(message: Message, index: number): void
}

export interface Script extends Code {
  isSetup: boolean
  /** When a template in Pug is checked, the scripts and styles have been already, and take no more messages. */
  isChecked: boolean
  /** Absent if it cannot be parsed. */
  statements(): Statement[] | undefined
}

export interface Style extends Passage {
  lang: string
  module?: string
}

/** A block's opening tag. */
export interface BlockTag extends Passage {
  name: string
  attrs: Record<string, string | true>
}

/** What a check may read of a component. */
export interface Subject {
  options: Options
  file: string
  blocks: BlockTag[]
  scripts: Script[]
  /** What Vue found in the scripts. */
  bindings: BindingMetadata
  styles: Style[]
  /** The template's text, in any language. */
  markup: string
  /** The template's tags that are components. */
  tags: Passage[]
  /** Those of the template, and of `v-bind()` in the styles. */
  expressions: Expression[]
}

export type Check = (subject: Subject) => void
