import parser from 'postcss-selector-parser'

export interface Part {
  /** A `name` is a tag, a class, an id or an attribute. A `choice` is `:is()` or `:where()`, and `parent` is `&`. */
  kind: 'name' | 'any' | 'parent' | 'combinator' | 'pseudo' | 'choice' | 'deep' | 'slotted' | 'global'
  text: string
  /** What is in its brackets, where that is a list of selectors. */
  list?: Selector[]
}

export type Selector = Part[]

export const SPACE: Part = { kind: 'combinator', text: ' ' }
export const PARENT: Part = { kind: 'parent', text: '&' }

export function parseSelectors(text: string): Selector[] {
  return parser().astSync(text).nodes.map(toSelector)
}

function toSelector({ nodes }: parser.Selector): Selector {
  return nodes.filter(({ type }) => type !== 'comment').map(toPart)
}

function toPart(node: parser.Node): Part {
  if (node.type === 'combinator') return { kind: 'combinator', text: node.value.trim() || ' ' }
  if (node.type === 'nesting') return PARENT
  const text = String(Object.assign(node, { rawSpaceBefore: '', rawSpaceAfter: '' }))
  if (node.type !== 'pseudo') return { kind: text === '*' ? 'any' : 'name', text }
  const ofVue = /^:(?::v-)?(deep|slotted|global)$/.exec(node.value)?.[1] as Part['kind'] | undefined
  if (!ofVue && !/^:(is|where|not|has)$/.test(node.value)) return { kind: 'pseudo', text }
  const kind = ofVue ?? (/^:(is|where)$/.test(node.value) ? 'choice' : 'pseudo')
  return { kind, text: node.value, list: node.nodes.length > 0 ? node.nodes.map(toSelector) : undefined }
}

export function print(selector: Selector): string {
  const texts = selector.map(({ kind, text, list }, index) => {
    if (kind !== 'combinator') return list ? `${text}(${list.map(print).join(', ')})` : text
    if (text !== ' ') return `${index > 0 ? ' ' : ''}${text} `
    // Where `:deep()` stood, a space may meet another combinator.
    const neighbours = [selector[index - 1], selector.slice(index).find((it) => it.text !== ' ')]
    return neighbours.every((it) => it && it.kind !== 'combinator') ? ' ' : ''
  })
  return texts.join('')
}

export function contains(selector: Selector, ...kinds: Part['kind'][]): boolean {
  return selector.some(({ kind, list }) => kinds.includes(kind) || list?.some((it) => contains(it, ...kinds)))
}

/** In a nested rule, such a selector has `& ` before it, unwritten. */
export function isRelative(selector: Selector): boolean {
  return selector[0]?.kind === 'combinator' || !contains(selector, 'parent')
}

export function withParent(selector: Selector): Selector {
  return selector.length > 0 && isRelative(selector)
    ? [PARENT, ...(selector[0]?.kind === 'combinator' ? [] : [SPACE]), ...selector]
    : selector
}

/** Each of the `heads`, followed by each of the `tails`. */
export function combine<T>(heads: T[][], tails: T[][]): T[][] {
  if (heads.length * tails.length > 5000) throw new RangeError('The selector has too many alternatives.')
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
}

/** The ways to match a selector, each as the conditions on the element. Two spellings of one meaning give the same. */
export type Ways = string[][]

export function waysToMatch(selector: Selector, parent: Ways = [['&']]): Ways {
  let ways: Ways = !selector[0] || selector[0].kind === 'combinator' ? [['invalid']] : [[]]
  for (const { kind, text, list } of selector) {
    const inner = list?.flatMap((each) => waysToMatch(each, parent))
    // Vue drops a leading `* `, which only keeps out the root element.
    if (kind === 'combinator')
      ways = ways.map((way) => (way.length === 0 && text === ' ' ? [] : [`(${keyOf([way])})${text}`]))
    else if (kind === 'parent') ways = combine(ways, parent)
    else if (kind === 'choice' && inner) ways = combine(ways, inner)
    else if (kind !== 'any') ways = combine(ways, [[inner ? `${text}(${keyOf(inner)})` : text]])
  }
  return ways
}

export function keyOf(ways: Ways): string {
  const sorted = (items: string[]): string[] => [...new Set(items)].sort()
  return sorted(ways.map((way) => sorted(way).join('\0'))).join(',')
}
