import type { LoaderOptions } from '../routing/loader-options.js'
import type { Context } from '../state.js'

// These patterns only choose among css-loader's options, so a match in a comment or a string does no harm.
const IMPORTED = /@import\s*(?:url\(\s*)?(["']?)([^"');\n]+?)\1\s*[);\s]/gi
const URL_TOKEN = /(?:url\(|image-set\(|\dx\s*,)\s*(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'()]+)\s*\))/gi
const TAKEN_FROM =
  /((?:\bcomposes\s*:|@value\b)[^;{}]*?(?:\bfrom\s+|:\s*(?=["'][^"']+\.css["'])))(["'])(.+?)\2/g
const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i

const addresses = (css: string, pattern: RegExp): string[] =>
  [...css.matchAll(pattern)]
    .map((match) => match.findLast(Boolean)!)
    .filter((address) => !HAS_SCHEME.test(address))

export function linksOtherLanguage(css: string): boolean {
  return [...addresses(css, IMPORTED), ...addresses(css, TAKEN_FROM)].some((address) =>
    /\.(?:s[ac]ss|less|styl(?:us)?)(?:\?|$)/.test(address),
  )
}

export function markComposedSheets(css: string, mark: string): string {
  // A `@value` that merely holds a path is marked only if something is taken from it.
  const isAlias = (start: string): boolean => {
    const name = /@value\s+([\w-]+)\s*:\s*$/.exec(start)?.[1]
    return name !== undefined && new RegExp(`\\bfrom\\s+${name}\\s*[;}\\n]`).test(css)
  }
  return css.replace(TAKEN_FROM, (whole, start: string, quote: string, address: string) =>
    /\bfrom\s+$/.test(start) || isAlias(start)
      ? `${start}${quote}${address}${address.includes('?') ? '&' : '?'}${mark}${quote}`
      : whole,
  )
}

/** vue-loader leaves a custom element's addresses to the page, so one that names no file must not fail. */
export async function keepUnresolvedUrls(
  context: Context,
  css: string,
  given: LoaderOptions,
  version: number,
): Promise<LoaderOptions> {
  const resolve = context.getResolve({ dependencyType: 'url', extensions: ['.css', '...'] })
  const isFound = (address: string): Promise<boolean> => {
    const file = decode(address.replace(/[?#].*/, ''))
    const requests = file.includes('~')
      ? [file.replace(/^.*?~/, '')]
      : [file.replace(/^(?![./])/, './'), file]
    return Promise.any(requests.map((request) => resolve(context.context, request))).then(
      () => true,
      () => false,
    )
  }
  const unresolved = new Set<string>()
  for (const address of new Set([...addresses(css, IMPORTED), ...addresses(css, URL_TOKEN)]))
    if (!(await isFound(address))) unresolved.add(decode(address))
  if (unresolved.size === 0) return {}

  const narrowed = (option: unknown): unknown => {
    const own = (typeof option === 'function' ? option : Object(option).filter) as Filter | undefined
    // css-loader 3 hands `import` an object.
    const filter: Filter = (link, ...rest) =>
      !unresolved.has(decode(typeof link === 'string' ? link : link.url)) && (!own || own(link, ...rest))
    return option !== false && (version >= 6 ? { filter } : filter)
  }
  return { url: narrowed(given.url), import: narrowed(given.import) }
}

type Filter = (link: string | { url: string }, ...rest: unknown[]) => unknown

function decode(address: string): string {
  try {
    return decodeURI(address)
  } catch {
    return address
  }
}
