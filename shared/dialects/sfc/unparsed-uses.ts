// A new top-level variable hides a prop of its name, also from the parts of a component that are not parsed here.
import type { RewriteOptions } from '../contract.js'
import type { ParsedFile } from '../parsed-file.js'
import { textOf } from '../text/spans.js'
import { namesForTag } from './template-usage.js'

/** The suffix that keeps a new name from clashing with any in a file that cannot be read. */
export const OUT_OF_THE_WAY = '_'

const REF_ATTRIBUTE = /(?<=[\s(,:])ref(?==["'])/g
const V_BIND = /v-bind\s*\(.*/g

/** Whether the template is Pug that takes in other files. */
export function includesFiles({ text, blocks: { template } }: ParsedFile): boolean {
  return !!template?.lang && template.lang !== 'html' && takesInFiles(textOf(text, template.content))
}

const takesInFiles = (pug: string): boolean => /^\s*(include|extends)[\s:]/m.test(pug)

/** The text that may use a name, of `src` files and a template that is not HTML. An unread file is `undefined`. */
function unparsedTexts(file: ParsedFile, readLinked: RewriteOptions['readLinked']): (string | undefined)[] {
  const { template, styles } = file.blocks
  const texts = styles.flatMap(({ attributes }) => {
    const src = attributes.get('src')
    const css = src ? readLinked?.(src.value) : ''
    return css && (css.match(V_BIND) ?? [])
  })
  const src = template?.attributes.get('src')
  if (!template || (!src && (template.lang ?? 'html') === 'html')) return texts
  const markup = src ? readLinked?.(src.value) : textOf(file.text, template.content)
  return [...texts, markup && takesInFiles(markup) ? undefined : markup?.replace(REF_ATTRIBUTE, '')]
}

/** Makes a test of whether `src` files, or a template that is not HTML, may use a name. It errs towards yes. */
export function unparsedUses(
  file: ParsedFile,
  readLinked: RewriteOptions['readLinked'],
): (name: string) => boolean {
  const texts = unparsedTexts(file, readLinked)
  const isComplete = !texts.includes(undefined)
  const words = texts.join('\n').match(/[\p{ID_Continue}$-]+/gu) ?? []
  const names = new Set(words.flatMap((word) => [...namesForTag(word), ...word.split('-')]))
  // No prop can be named `ref`.
  return (name) => names.has(name) || (!isComplete && name !== 'ref' && !name.endsWith(OUT_OF_THE_WAY))
}
