import type { Declaration, Node, Plugin, Root, Rule } from 'postcss'
import * as say from '../../messages/catalogue/index.js'
import type { Message } from '../../messages/message.js'
import { capturingWarnings } from '../../messages/printed-warnings.js'
import type { VueCompiler } from '../../project/vue-compiler.js'
import type { Position } from '../../source/source-file.js'
import { isDoubtful, isKeyframes } from './doubtful-selectors.js'
import { limitToMedia } from './media.js'

export interface Mendable {
  id: string
  scoped: boolean
  /** As `StyleOutline` has these. */
  media?: string
  keyframes?: string[]
  /** It is Sass or Less still, which a CSS plugin is to compile. */
  isAsWritten?: boolean
}

/** A place where the result differs from Vue's own. */
export interface Mend {
  message: Message
  position?: Position
  /** The selector or the declaration. */
  text: string
}

/** Changes what Vue's own plugins get, where they would not do what the style says. Adds each change to `mends`. */
export function mendingPlugin(style: Mendable, compiler: VueCompiler, mends: Mend[]): Plugin {
  const { id, scoped, media, keyframes, isAsWritten } = style
  const seen = new WeakSet<Rule>()

  function askVue(source: string): Root {
    const { rawResult, errors } = capturingWarnings([], () =>
      compiler.compileStyle({ source, filename: 'sample.css', id, scoped: true }),
    )
    if (errors.length > 0) throw errors[0]
    return rawResult!.root as Root
  }

  function note(message: Message, { source }: Node, text: string): void {
    const start = source?.start
    mends.push({ message, text, position: start && { line: start.line, column: start.column - 1 } })
  }

  function mendSelectors(rule: Rule): void {
    // PostCSS comes back to a rule after Vue has changed it.
    if (seen.has(rule)) return
    seen.add(rule)
    const { selector } = rule
    if (isKeyframes(rule.parent) || !rule.selectors.some((each) => isDoubtful(each, rule))) return
    const { mendRule } = require('./mend-rule.js') as typeof import('./mend-rule.js')
    try {
      for (const message of mendRule(rule, { attribute: `data-v-${id}`, askVue }))
        note(message, rule, selector)
    } catch {
      // A selector that is malformed, or has thousands of alternatives, is Vue's to scope or to refuse.
    }
    rule.walkRules((nested) => void seen.add(nested))
  }

  function renameAnimations(declaration: Declaration, names: string[]): void {
    const { prop, value } = declaration
    const used = names.filter((name) => value.split(/[\s,]+/).includes(name))
    if (used.length === 0) return
    const sample = `${used.map((name) => `@keyframes ${name}{}`).join('')}a{${prop}:${value}}`
    askVue(sample).walkDecls((renamed) => void (declaration.value = renamed.value))
    if (declaration.value !== value)
      note(say.mendedStyle.keyframes(used[0]), declaration, `${prop}: ${value}`)
  }

  return {
    postcssPlugin: 'sfcloom-mend',
    ...(media && { Once: (root, { AtRule }) => limitToMedia(root, media, AtRule, isAsWritten) }),
    ...(scoped && { Rule: mendSelectors }),
    ...(keyframes && {
      OnceExit: (root) =>
        void root.walkDecls(/^(-\w+-)?animation(-name)?$/, (each) => renameAnimations(each, keyframes)),
    }),
  }
}
