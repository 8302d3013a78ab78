import type { Plugin } from 'rollup'
import { asJavaScript } from '../modules/generated.js'
import { idOf, partOf } from '../modules/parts.js'
import { resolverOf, type RollupState } from '../state.js'

/** The sheets that sfcloom may take. A CSS module is not one, since its importer wants class names. */
const STYLE_FILE = /^[^\0?]*(?<!\.module)\.(css|scss|sass|less|styl|stylus)$/

/**
 * Builds a script's `import './base.css'`, if no other plugin took it, as a component's `<style src>`.
 * Only when one plugin writes both kinds of style can they be in the order of their imports.
 */
export function importedSheetsPlugin(state: RollupState): Plugin {
  return {
    name: 'vue:imported-sheets',
    transform: {
      order: 'post',
      filter: { id: STYLE_FILE },
      async handler(code, id, meta?: object) {
        // Rolldown's `moduleTypes` may give the importer the file's text, or its URL.
        if (!['css', 'js', undefined].includes(Object(meta).moduleType)) return null
        const file = STYLE_FILE.test(id) && state.project.readIfThere(id)
        if (!file || code.trim() !== file.text.trim()) return null
        const { styles, diagnostics } = await state.build.componentAround(id, resolverOf(this))
        state.report(this, diagnostics)
        const part = partOf(styles[0], state.options)
        state.parts.set(idOf(part), part)
        const module = asJavaScript(`import ${JSON.stringify(idOf(part))}`)
        return { ...module, moduleSideEffects: true, meta: { vueStyle: { isVolatile: true } } }
      },
    },
  }
}
