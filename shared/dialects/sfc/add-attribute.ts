import type { Pass } from '../rewrite-pass.js'
import type { Element } from './markup-outline.js'

/** Respells the simple strings of an expression, so that they do not use `quote`. */
function withOtherQuotes(expression: string, quote: string): string {
  // In a template literal or a regular expression, a quote need not start a string.
  if (/[`/\\]/.test(expression)) return expression
  const other = quote === '"' ? "'" : '"'
  return expression.replace(/"[^"]*"|'[^']*'/g, (string) =>
    string.includes(other) ? string : other + string.slice(1, -1) + other,
  )
}

/** Makes an expression fit between the given quotes, in the template's language. */
export function escapeAttribute({ file }: Pass, expression: string, quote: string): string {
  const code = withOtherQuotes(expression, quote)
  if (file.template.outline?.language === 'pug') {
    return code
      .replace(/\s*\n\s*/g, ' ')
      .replaceAll('\\', '\\\\')
      .replaceAll(quote, `\\${quote}`)
  }
  return code.replace(/&(?=#?\w+;)/g, '&amp;').replaceAll(quote, quote === '"' ? '&quot;' : '&#39;')
}

export function addAttribute(pass: Pass, { vacancy }: Element, name: string, expression: string): void {
  const attribute = `${name}="${escapeAttribute(pass, expression, '"')}"`
  pass.editor.suffix(vacancy.offset, vacancy.before + attribute + vacancy.after)
}
