// A tsconfig's patterns are not a glob library's: only `*`, `?` and `**` are special, so `(shop)` and `[id]` are names.
import { withForwardSlashes } from '../source/paths.js'

/** A wildcard in `include` passes over hidden names and the folders of packages. */
const NOT_PACKAGES = '(?!(?:node_modules|bower_components|jspm_packages)(?:/|$))'

const partsOf = (pattern: string): string[] => withForwardSlashes(pattern).split('/')

const toExpression = (part: string): string =>
  part.replace(/[^\w-]/g, (char) => (char === '*' ? '[^/]*' : char === '?' ? '[^/]' : `\\${char}`))

/** Takes an absolute pattern. One whose last part has neither a wildcard nor a dot names a folder. */
export function includePattern(pattern: string): RegExp {
  const parts = partsOf(pattern)
  if (!/[.*?]/.test(parts.at(-1)!)) parts.push('**', '*')
  const expressions = parts.map((part) => {
    if (part === '**') return `(?:${NOT_PACKAGES}[^/.][^/]*/)*`
    const guards = `${/[*?]/.test(part) ? NOT_PACKAGES : ''}${/^[*?]/.test(part) ? '(?!\\.)' : ''}`
    return `${guards}${toExpression(part)}/`
  })
  return new RegExp(`^${expressions.join('')}$`.replace(/\/\$$/, '$'))
}

export function excludePattern(pattern: string): RegExp {
  const expressions = partsOf(pattern).map((part) => (part === '**' ? '(?:.+/)?' : `${toExpression(part)}/`))
  return new RegExp(`^${expressions.join('').replace(/\/$/, '(?:/|$)')}`)
}
