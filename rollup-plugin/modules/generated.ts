import type { SourceDescription } from 'rollup'

/** Tells Rollup that nothing in a module has a place in a source. */
export const NO_MAP = { mappings: '' as const }

export function asJavaScript(code: string): SourceDescription {
  // Rolldown would go by the id's ending.
  return { code, map: NO_MAP, ...{ moduleType: 'js' } }
}
