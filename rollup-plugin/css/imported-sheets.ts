import path from 'node:path'
import type { Plugin, PluginContext } from 'rollup'
import { report } from '../errors/logs.js'
import { asJavaScript } from '../modules/generated.js'
import { idOf, partAt } from '../modules/parts.js'
import type { RollupState } from '../state.js'

/** A CSS module is not among them: its importer wants class names. */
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
        const lang = STYLE_FILE.exec(id)?.[1]
        const file = lang && state.workspace.snapshot.readIfThere(id)
        if (!file || code.trim() !== file.text.trim()) return null
        return importAsBlock(this, id, lang, state)
      },
    },
  }
}

async function importAsBlock(context: PluginContext, id: string, lang: string, state: RollupState) {
  const quote = id.includes('"') ? "'" : '"'
  const block = `<style src=${quote}./${path.basename(id)}${quote}${lang === 'css' ? '' : ` lang="${lang}"`}></style>`
  const holder = await state.load(context, `${id}.vue`, `<template><i /></template>${block}`)
  report(context, holder.component.diagnostics, state.root)
  // The option `customElement` may match any name, but this sheet is for the page.
  const loaded = { ...holder, component: { ...holder.component, isCustomElement: false } }
  const part = partAt({ type: 'style', index: 0 }, loaded, state.build)
  const blockId = idOf(part, state.build)
  state.parts.set(blockId, part)
  const meta = { vueStyle: { isVolatile: true } }
  return { ...asJavaScript(`import ${JSON.stringify(blockId)}`), moduleSideEffects: true, meta }
}
