import type { Plugin } from 'rollup'
import { idOfImport } from '../state.js'

const BARE_IMPORT = /\bimport\s*(["'])(.+?)\1/g
const RE_EXPORT = /\bexport\s*(\*|\{[^}]*\}\s*from\b)/

/** What a module that leads to a style carries in `meta.vueImports`. */
export interface ImportsMeta {
  /** The ids that it imports for no binding, as in `import './Theme.vue'`. */
  bare: string[]
  reExports: boolean
}

/**
 * Notes how each module imports its styles. A style leaves no code, so to the bundler a theme that was imported
 * on purpose looks like a component that nothing uses.
 */
export function bareImportsPlugin(): Plugin {
  return {
    name: 'vue:bare-imports',
    async buildEnd(error) {
      if (error) return
      const ids = new Set(
        [...this.getModuleIds()].filter((id) => this.getModuleInfo(id)?.meta.vueStyle?.sheet),
      )
      for (const id of ids) {
        const info = this.getModuleInfo(id)!
        for (const importer of info.importers) ids.add(importer)
        const code = info.meta.vue?.id || info.meta.vueStyle ? '' : (info.code ?? '')
        const bare = await Promise.all(
          Array.from(code.matchAll(BARE_IMPORT), ([, , source]) => idOfImport(this, source, id)),
        )
        info.meta.vueImports = {
          bare: bare.flatMap((each) => each ?? []),
          reExports: RE_EXPORT.test(code),
        } satisfies ImportsMeta
      }
    },
  }
}
