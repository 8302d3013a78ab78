import type { StyleOutline } from '../compiled-component.js'
import { withoutComments } from './partials.js'

const KEYFRAMES = /@(?:-\w+-)?keyframes\s+([\w\u0080-\uffff-]+)(?=\s*\{|[ \t]*\n)/g

/**
 * Vue renames the `@keyframes` of a scoped block, and the animations in that block alone. This tells each other
 * block which of its names were renamed. `texts` has each block's CSS, with what it imports.
 */
export function shareKeyframes(styles: StyleOutline[], texts: string[]): void {
  if (styles.length < 2 || !texts.some((text) => text.includes('keyframes'))) return
  // A CSS module has names of its own.
  const blocks = styles.flatMap((style, index) => {
    const css = withoutComments(texts[index])
    return style.module
      ? []
      : { style, css, defined: Array.from(css.matchAll(KEYFRAMES), ([, name]) => name) }
  })
  const definedIn = (isScoped: boolean): string[] =>
    blocks.flatMap(({ style, defined }) => (style.scoped === isScoped ? defined : []))
  const renamed = [...new Set(definedIn(true))].filter((name) => !definedIn(false).includes(name))
  for (const { style, css, defined } of blocks) {
    const words = new Set(css.includes('animation') ? css.split(/[\s,:;(){}]+/) : [])
    const keyframes = renamed.filter((name) => words.has(name) && !defined.includes(name))
    if (keyframes.length > 0) Object.assign(style, { keyframes, needsId: true })
  }
}
