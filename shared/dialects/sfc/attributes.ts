import type { Edit } from '../edit.js'
import type { Element } from './elements.js'

/** Makes an expression fit between the given quotes, in the template's language. */
export function escapeAttribute({ file }: Edit, expression: string, quote: string): string {
  if (file.template.outline?.language === 'pug') {
    return expression
      .replace(/\s*\n\s*/g, ' ')
      .replaceAll('\\', '\\\\')
      .replaceAll(quote, `\\${quote}`)
  }
  return expression.replace(/&(?=#?\w+;)/g, '&amp;').replaceAll(quote, quote === '"' ? '&quot;' : '&#39;')
}

export function addAttribute(edit: Edit, { vacancy }: Element, name: string, expression: string): void {
  const attribute = `${name}="${escapeAttribute(edit, expression, '"')}"`
  edit.editor.suffix(vacancy.offset, vacancy.before + attribute + vacancy.after)
}
