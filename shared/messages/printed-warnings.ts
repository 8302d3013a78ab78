import { stripVTControlCharacters } from 'node:util'
import * as say from './catalogue/index.js'
import type { Message } from './message.js'

const FROM_VUE = /^\[(?:@vue\/compiler-sfc|Vue warn)\]/
/** The last gets each warning. There are several only while a PostCSS visitor waits. */
const listeners = new Set<string[]>()
let original: typeof console.warn

/** Vue's compilers print their warnings, and offer no hook for them. This takes them, until its result is called. */
export function captureWarnings(printed: string[]): () => void {
  if (listeners.size === 0) {
    original = console.warn
    console.warn = (...parts: unknown[]) => {
      const text = stripVTControlCharacters(String(parts[0]))
      if (FROM_VUE.test(text)) [...listeners].at(-1)?.push(text.replace(FROM_VUE, '').trim())
      else original(...parts)
    }
  }
  listeners.add(printed)
  return () => {
    if (listeners.delete(printed) && listeners.size === 0) console.warn = original
  }
}

export function capturingWarnings<T>(printed: string[], compile: () => T): T {
  const stop = captureWarnings(printed)
  try {
    return compile()
  } finally {
    stop()
  }
}

export function vueWarning(text: string): Message {
  return /\bdeprecated\b/.test(text) ? say.deprecatedSyntax.asGiven(text) : say.vueWarning(text)
}
