import type { Dialect, Problem } from '../shared/dialects/index.js'
import { isComponent } from './languages.js'

interface Leftover {
  dialect: Dialect
  pattern: RegExp
  message: string
  isRewrittenInComponents?: boolean
}

const LEFTOVERS: Leftover[] = [
  {
    // Not removed, because a file that is not migrated yet may still need it.
    dialect: 'reactivity-transform',
    pattern: /^\/\/\/\s*<reference\s+types\s*=\s*['"](?:vue|sfcloom)\/macros-global['"]/m,
    message: 'This line declares the macros. Remove it once no file uses them.',
  },
  {
    dialect: 'early-macros',
    pattern: /^import\s*\{(?=[^{}]*\buseContext\b)[^{}]*\}\s*from\s*['"]vue['"]/m,
    message:
      'Vue has dropped `useContext()`, and only components are rewritten. Use `useAttrs()` and `useSlots()` here.',
    isRewrittenInComponents: true,
  },
]

/** Warnings about what the user has to change by hand. */
export function findLeftovers(text: string, file: string, dialects: readonly Dialect[]): Problem[] {
  return LEFTOVERS.flatMap(({ dialect, pattern, message, isRewrittenInComponents }) => {
    const applies = dialects.includes(dialect) && !(isRewrittenInComponents && isComponent(file))
    const offset = applies ? text.search(pattern) : -1
    return offset < 0 ? [] : { severity: 'warning', message, offset }
  })
}
