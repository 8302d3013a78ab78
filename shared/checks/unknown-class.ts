import * as say from '../messages/catalogue/index.js'
import { blankCss } from '../messages/ignore-comments.js'
import { countWord, memberOf } from './reading/code.js'
import { surelyMeant } from './reading/slips.js'
import type { Subject } from './reading/subject.js'

const CLASS = /(?<=\.)[a-zA-Z_][\w-]*/g
/** As in `&-title`, which Sass and its kin join to the selector around it. */
const SUFFIX = /(?<=&)[\w-]+/g
/** A config may export `my-title` as `myTitle`. */
const bare = (name: string): string => name.replace(/[-_]/g, '').toLowerCase()

/** `$style.titel`. Any word of the sheet may be exported, as an id, an animation or a value is. */
export function check({ styles, expressions, bindings, markup }: Subject): void {
  for (const module of new Set(styles.map((style) => style.module))) {
    if (!module || module in bindings) continue
    const sheets = styles.filter((style) => style.module === module)
    const css = sheets.map(({ text }) => text).join('\n')
    const members = new RegExp(`(?<=${module.replace(/\W/g, '\\$&')}(?:\\??\\.|\\[['"]))[\\w-]+`, 'g')
    const written = new Set(css.match(CLASS))

    const meantFor = (name: string): string | undefined => {
      if (written.has(name) || css.match(/[\w-]+/g)?.some((word) => bare(word) === bare(name)))
        return undefined
      if (css.match(SUFFIX)?.some((suffix) => bare(name).endsWith(bare(suffix)))) return undefined
      const classes =
        blankCss(css, () => true)
          .replace(/:global\([^)]*\)/g, '')
          .match(CLASS) ?? []
      const isUnused = (each: string): boolean =>
        !countWord(`${module}.${each}`, markup) && !markup.includes(`'${each}'`)
      const mayMakeMore = sheets.some(({ lang }) => lang !== 'css') || /@(import|mixin|each|for)\b/.test(css)
      return surelyMeant(name, classes, isUnused, () => mayMakeMore)
    }
    for (const expression of expressions) {
      if (!expression.text.includes(module) || !expression.text.match(members)?.some(meantFor)) continue
      for (const member of expression.usesOf(module).map(memberOf)) {
        const meant = member && meantFor(member.name)
        if (meant) expression.add(say.unknownClass(module, member.name, meant), member.index)
      }
    }
  }
}
