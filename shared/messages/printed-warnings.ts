import { stripVTControlCharacters } from 'node:util'

/** Vue's script and style compilers print their warnings, and offer no hook for them. */
export function capturingWarnings<T>(printed: string[], compile: () => T): T {
  const { warn } = console
  console.warn = (text: unknown) =>
    printed.push(stripVTControlCharacters(String(text)).replace('[@vue/compiler-sfc]', '').trim())
  try {
    return compile()
  } finally {
    console.warn = warn
  }
}
