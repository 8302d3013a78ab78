import type { AtRule, ChildNode, Root } from 'postcss'
import * as say from '../../messages/catalogue/index.js'
import { StepError } from '../../messages/thrown.js'

/** The query of `<style media>`, unless every medium meets it. */
export function mediaOf(attribute: string | true | undefined): string | undefined {
  const media = typeof attribute === 'string' ? attribute.replace(/\s+/g, ' ').trim() : ''
  // A browser reads a malformed query so, and these characters would end the rule.
  if (/[{};]|\/\*/.test(media)) return 'not all'
  return /^(all)?$/i.test(media) ? undefined : media
}

/** Puts a sheet's rules in `@media`, but for those that count only at the top level. */
export function limitToMedia(root: Root, media: string, Wrapper: typeof AtRule, isAsWritten = false): void {
  let wrapper: AtRule | undefined
  for (const node of [...root.nodes]) {
    const isImport = node.type === 'atrule' && /^import$/i.test(node.name)
    // Sass and Less read an import in a block too, and would leave one that has a query to the browser.
    if (isImport && !isAsWritten) limitImport(node, media)
    if ((isImport && !isAsWritten) || staysOutside(node)) wrapper = undefined
    else if (wrapper) wrapper.append(node)
    else if (node.type !== 'comment') {
      const raws = { before: node.raws.before, between: ' ', after: '\n' }
      node.before((wrapper = new Wrapper({ name: 'media', params: media, source: node.source, raws })))
      node.raws.before = '\n'
      wrapper.append(node)
    }
  }
}

function staysOutside(node: ChildNode): boolean {
  if (node.type === 'rule') return /^:(export$|import\()/.test(node.selector)
  if (node.type !== 'atrule') return node.type === 'decl'
  return !node.nodes && /^(charset|namespace|layer|value|use|forward|custom-media)$/i.test(node.name)
}

const BEFORE_QUERY =
  /^(?:url\((?:"[^"]*"|'[^']*'|[^)])*\)|"[^"]*"|'[^']*')(?:\s*layer\b(?:\([^)]*\))?)?(?:\s*supports\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?/i

function limitImport(rule: AtRule, media: string): void {
  const start = BEFORE_QUERY.exec(rule.params)?.[0] ?? rule.params
  const own = rule.params.slice(start.length).trim() || media
  const both = (one: string, other: string): string => {
    const [first, second] = one.startsWith('(') ? [other, one] : [one, other]
    if (second.startsWith('(') && !/\b(not|or)\b/i.test(`${one} ${other}`)) return `${first} and ${second}`
    if (one === other) return one
    const start = rule.source?.start
    throw new StepError(
      say.conflictingMedia(own, media),
      start && { line: start.line, column: start.column - 1 },
    )
  }
  const queries = (list: string): string[] => list.split(/\s*,\s*/)
  const all = (): string[] => queries(media).flatMap((one) => queries(own).map((other) => both(one, other)))
  rule.params = `${start} ${own === media ? media : all().join(', ')}`
}
