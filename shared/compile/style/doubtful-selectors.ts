// Tells by the text alone which rules Vue may scope wrongly, so that no other rule costs a parse.
import type { Container, Node, Rule } from 'postcss'

const OF_VUE = /:(?::v-)?(?:deep|slotted|global)(?![\w-])|>>>|\/deep\//g
const OTHER_BRACKETS = /(?<!deep|slotted|global)\([^()]*\)/g
const USUAL_FORMS = [
  /^[^()]*(?:deep\([^(),]*\)[^()]*)?$/,
  /^(?:[^()]*[\s>+~])?:(?::v-)?slotted\([^(),]*\)[^()]*$/,
  /^:(?::v-)?global\([^(),]*\)$/,
]

export const isKeyframes = (node: Node | undefined): boolean =>
  /keyframes$/i.test(node?.type === 'atrule' ? (node as Node & { name: string }).name : '')

export function hasNestedRules(container: Container): boolean {
  return Boolean(
    container.nodes?.some(
      (node) =>
        node.type === 'rule' || (node.type === 'atrule' && !isKeyframes(node) && hasNestedRules(node)),
    ),
  )
}

/** In `@scope`, selectors start from its root and not from the rule around it. */
export function outerRuleOf({ parent }: Node): Rule | undefined {
  if (!parent || (parent as { name?: string }).name === 'scope') return undefined
  return parent.type === 'rule' ? (parent as Rule) : outerRuleOf(parent as Node)
}

export function isDoubtful(selector: string, rule: Rule): boolean {
  if (/:(?:is|where)\(|^(?:\*\s*)+[>+~]/.test(selector)) return true
  const isNested = Boolean(outerRuleOf(rule))
  if (/^[>+~]\s*:|^\*\s/.test(selector) && isNested) return true
  const count = selector.match(OF_VUE)?.length
  if (!count) return hasNestedRules(rule) && (selector === '*' || hasAtRuleInAtRule(rule))
  const outer = selector.replace(OTHER_BRACKETS, '')
  return count > 1 || isNested || hasNestedRules(rule) || !USUAL_FORMS.some((form) => form.test(outer))
}

/** Beside a nested rule, Vue leaves the declarations of the inner one unscoped. */
function hasAtRuleInAtRule({ nodes }: Rule): boolean {
  return nodes.some((node) => node.type === 'atrule' && node.nodes?.some(({ type }) => type === 'atrule'))
}
