import { blankCss } from '../../messages/ignore-comments.js'

/** The deprecated combinators in a scoped style. Vue names them too, but not their places. */
export function findOldDeepSelectors(css: string): RegExpExecArray[] {
  const OLD = />>>|\/deep\/|::v-deep(?![(\w-])/g
  return css.search(OLD) < 0 ? [] : [...blankCss(css, Boolean).matchAll(OLD)]
}
