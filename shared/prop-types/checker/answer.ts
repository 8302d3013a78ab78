import type { Macro, Member } from '../macro-types.js'

export interface Question {
  macro: Macro
  /** Of the macro's call, in the component. */
  offset: number
  /** Whether the call says `required: true`, as a model's may. */
  isRequired: boolean
}

/** Why the checker cannot tell. With no `place` it is about the macro's type, and with no `file` the component. */
export type Fault = { place?: { file?: string; offset: number }; isUntyped?: boolean } & (
  | { kind: 'module'; specifier: string; importer: string }
  | { kind: 'name'; name: string; specifier: string; importer: string }
  | { kind: 'global'; name: string }
  | { kind: 'broken'; reason: string }
  | { kind: 'open'; type: string }
  | { kind: 'any' }
)

export type Answer =
  | { fault: Fault }
  | {
      members: (Member & { isAny?: boolean; fault?: Fault })[]
      /** How many of the members are from Vue's types for HTML elements. */
      attributes: number
    }
