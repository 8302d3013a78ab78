import type { SFCScriptBlock } from '@vue/compiler-sfc'
import type { Message } from '../messages/message.js'
import type { LostType } from './lost-types.js'
import type { MacroType } from './macro-types.js'

export interface Notice {
  message: Message
  offset: number
}

export interface TypedScript {
  script: SFCScriptBlock
  lostTypes: LostType[]
  notices?: Notice[]
}

export interface Attempt {
  /** Absent if Vue threw `error`. */
  script?: SFCScriptBlock
  error?: unknown
  lostTypes: LostType[]
  macros: MacroType[]
  /** The imports that TypeScript's rules led nowhere. */
  unresolved: { specifier: string; importer: string }[]
}
