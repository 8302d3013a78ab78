import type { Sheet } from '../../shared/index.js'

/** The remote `@import`s of some sheets, which count only at the top of a file. */
export function openingRules(sheets: Sheet[]): string[] {
  const imports = [...new Set(sheets.flatMap((sheet) => sheet.remoteImports))]
  const imported = new Set(imports.flatMap((rule) => /\slayer\(([^)]+)\)/.exec(rule)?.[1].trim() ?? []))
  if (imported.size === 0) return imports
  // Layers rank by their first mention, so an import that moves up must not take its layer ahead of the others.
  const { parse } = require('postcss') as typeof import('postcss')
  const layers = new Set(
    sheets
      .flatMap(({ code }) => parse(code, { map: { prev: false } }).nodes)
      .flatMap((node) =>
        node.type === 'atrule' && node.name === 'layer' ? (node.params.match(/[^\s,]+/g) ?? []) : [],
      ),
  )
  const keepsOrder = [...imported].join() === [...layers].slice(0, imported.size).join()
  return keepsOrder ? imports : [`@layer ${[...layers].join(', ')};`, ...imports]
}
