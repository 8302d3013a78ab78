import type parseValue from 'postcss-value-parser'

/** A URL with a scheme, from the site's root, or within the document. */
export const NOT_A_FILE = /^([a-z][a-z\d+.-]*:|\/|#|$)/i

/** The nodes of a declaration's value that hold a URL. */
export function urlsIn(value: parseValue.ParsedValue): parseValue.Node[] {
  const urls: parseValue.Node[] = []
  value.walk((node) => {
    if (node.type !== 'function') return
    if (/^url$/i.test(node.value)) urls.push(...node.nodes.slice(0, 1))
    if (/image-set$/i.test(node.value)) urls.push(...node.nodes.filter(({ type }) => type === 'string'))
  })
  return urls
}
