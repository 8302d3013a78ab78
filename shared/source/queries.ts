import querystring from 'node:querystring'

/** A key, with its value. A flag has none. */
export type Parameter = [key: string, value?: string]

/** The keys that say what a request is. Neither an attribute nor the importer's query may set them. */
const RESERVED = new Set(
  'vue type index id src external inline blockType issuerPath sibling ts forMedia keyframes'.split(' '),
)

/** A block's attributes, but for those that would change what its request is. */
export function fromAttributes(attrs: Record<string, string | true>): Parameter[] {
  return Object.entries(attrs).flatMap(([key, value]) =>
    RESERVED.has(key) || key === 'lang' ? [] : [[key, String(value)]],
  )
}

/** The query of the `.vue` import, or of a `src`. A key that would change what the block is gets a `_` before it. */
export function passedOn(query: string): Parameter[] {
  const isTaken = (key: string): boolean =>
    RESERVED.has(key) || /^(lang|lang\..*|scoped|module|setup)$/.test(key)
  return readQuery(query).map(([key, value]) => [isTaken(key) ? `_${key}` : key, value])
}

export function writeQuery(parameters: readonly Parameter[]): string {
  const pairs = parameters.map(([key, value]) => {
    const name = key === 'module' ? key : escape(key)
    return value === undefined ? name : `${name}=${escape(value)}`
  })
  return pairs.join('&')
}

export function readQuery(query: string): Parameter[] {
  const pairs = query.replace(/^\?/, '').split('&').filter(Boolean)
  return pairs.map((pair) => {
    const equals = pair.indexOf('=')
    if (equals < 0) return [unescape(pair)]
    return [unescape(pair.slice(0, equals)), unescape(pair.slice(equals + 1))]
  })
}

const unescape = (text: string): string => (text.includes('%') ? querystring.unescape(text) : text)

function escape(text: string): string {
  if (/^[\w.-]*$/.test(text) && !text.includes('module')) return text
  return (
    encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'))
      // `!` parts the loaders of a webpack request, and the others end strings and comments in generated code.
      .replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)
      // Vue CLI takes any query with this word in it for a CSS module.
      .replaceAll('module', '%6Dodule')
  )
}
