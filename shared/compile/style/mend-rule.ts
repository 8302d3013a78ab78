// Vue passes on what is in `:global()` as it is. So a selector that it would scope wrongly is given to it there,
// with the attribute already in place.
import type { ChildNode, Container, Root, Rule } from 'postcss'
import * as say from '../../messages/catalogue/index.js'
import type { Message } from '../../messages/message.js'
import { hasNestedRules, isDoubtful, isKeyframes, outerRuleOf } from './doubtful-selectors.js'
import { type Reach, scopeSelector, type Scoping } from './scope-selector.js'
import {
  keyOf,
  PARENT,
  parseSelectors,
  type Part,
  print,
  type Selector,
  type Ways,
  waysToMatch,
  withParent,
} from './selector.js'

/** What the installed compiler makes of some scoped CSS. */
export type AskVue = (css: string) => Root

interface Job extends Pick<Scoping, 'attribute' | 'isStrict'> {
  askVue: AskVue
}

/** The selectors of the rule around a nested one, written out in full. */
type Parents = { selector: Selector; reach: Reach }[]

/** Changes a rule, with those nested in it, where Vue's result would match other elements than it should. */
export function mendRule(rule: Rule, job: Job): Message[] {
  const outer = outerRuleOf(rule)
  const reach = outer && isOfPage(outer) ? 'page' : 'own'
  const asParents = (list: Selector[]): Parents => list.map((selector) => ({ selector, reach }))
  const parents = outer && asParents(parseSelectors('.outer'))
  const compile = (sample: Rule | string): Root => job.askVue(parents ? `.outer{${sample}}` : String(sample))
  const mendedCopy = (sample: Rule, isStrict = false): Rule =>
    takeOver(sample.clone(), parents, { ...job, isStrict })
  const isRight = (sample: Rule): boolean => {
    const given = unlessRefused(() => meaningOf(compile(sample)))
    // A rule with too many alternatives to compare is mended to be safe.
    return [false, true].some((isStrict) => {
      const mended = mendedCopy(sample, isStrict)
      return given !== undefined && given === unlessRefused(() => meaningOf(compile(mended)))
    })
  }

  if (hasNestedRules(rule)) {
    const { selector } = rule
    if (/@scope\b/.test(String(rule)) || isRight(withNumberedDeclarations(rule))) return []
    takeOver(rule, outer && asParents(writtenOut(outer)), job)
    return [say.mendedStyle.nesting(selector.replace(/\s+/g, ' '))]
  }

  const messages: Message[] = []
  const sampleOf = (selector: string): Rule =>
    rule.clone({ selector, nodes: [] }).append({ prop: 'a', value: '0' })
  const shown = (sample: Rule): string => {
    let selector = ''
    compile(sample).walkDecls(({ parent }) => void (selector = (parent as Rule).selector))
    return selector
      .replaceAll(job.attribute, 'data-v')
      .replace(/\s+/g, ' ')
      .replace(/,(?! )/g, ', ')
      .trim()
  }
  const selectors = rule.selectors.map((written) => {
    const sample = sampleOf(written)
    if (!isDoubtful(written, rule) || isRight(sample)) return written
    const mended = mendedCopy(sample)
    const respelled = mended.selectors.flatMap((each) => respell(each, job.attribute)).join(', ')
    const works = unlessRefused(() => meaningOf(compile(sampleOf(respelled)))) === meaningOf(compile(mended))
    messages.push(
      say.mendedStyle.selector(
        written,
        unlessRefused(() => shown(sample)),
        shown(mended),
        works ? respelled : undefined,
      ),
    )
    return mended.selector
  })
  if (messages.length > 0) rule.selectors = selectors
  return messages
}

/** Vue throws on some valid selectors, as 3.4 does on `:is(:global(b))`. */
function unlessRefused(ask: () => string): string | undefined {
  try {
    return ask()
  } catch {
    return undefined
  }
}

function isOfPage(rule: Rule): boolean {
  const outer = outerRuleOf(rule)
  const parent = outer && (isOfPage(outer) ? 'page' : 'own')
  return parseSelectors(rule.selector)
    .flatMap((each) => scopeSelector(each, { attribute: '', parent }))
    .every(({ reach }) => reach === 'page')
}

function writtenOut(rule: Rule): Selector[] {
  const outer = outerRuleOf(rule)
  const own = parseSelectors(rule.selector)
  const parent = outer && { kind: 'choice' as const, text: ':is', list: writtenOut(outer) }
  return parent ? own.map((each) => replaceParent(withParent(each), [parent])) : own
}

function takeOver(rule: Rule, parents: Parents | undefined, job: Job): Rule {
  const isOpen = hasNestedRules(rule)
  const reaches = parents ? [...new Set(parents.map(({ reach }) => reach))] : [undefined]
  const results = reaches.flatMap((parent) => {
    const list = parents?.filter(({ reach }) => reach === parent).map(({ selector }) => selector)
    const only: Part = { kind: 'choice', text: ':where', list }
    return parseSelectors(rule.selector)
      .flatMap((written) => scopeSelector(written, { ...job, parent, isOpen }))
      .map(({ selector, reach }) => ({
        // `&` means all the selectors of the outer rule, and some of those may need other scoping.
        given: reaches.length > 1 ? replaceParent(selector, [PARENT, only]) : selector,
        selector: list ? replaceParent(selector, [only]) : selector,
        reach,
      }))
  })
  rule.selector = results.map(({ given }) => `:global(${print(given)})`).join(', ')
  if (isOpen) takeOverInside(rule, rule, results, job)
  return rule
}

/** The outer rule's selector has no attribute now, so its declarations move to a rule for `&`, which has. */
function takeOverInside(container: Container, outer: Rule, parents: Parents, job: Job): void {
  const isBlock = (node: ChildNode): boolean => 'nodes' in node && node.nodes !== undefined
  let holder: Rule | undefined
  for (const node of [...container.nodes!]) {
    if (isBlock(node)) holder = undefined
    else if (holder) holder.append(node)
    else {
      node.before((holder = outer.clone({ selector: '&', nodes: [] })))
      holder.append(node)
    }
  }
  for (const node of container.nodes!) {
    if (node.type === 'rule') takeOver(node, parents, job)
    else if (node.type === 'atrule' && !isKeyframes(node)) takeOverInside(node, outer, parents, job)
  }
}

const replaceParent = (selector: Selector, parts: Part[]): Selector =>
  selector.flatMap((part) =>
    part.kind === 'parent' ? parts : { ...part, list: part.list?.map((each) => replaceParent(each, parts)) },
  )

function withNumberedDeclarations(rule: Rule): Rule {
  const copy = rule.clone()
  let count = 0
  copy.walkDecls((declaration) => void declaration.assign({ prop: `a${count++}`, value: '0' }))
  return copy
}

/** Equal for two sheets if each declaration applies to the same elements in both. */
function meaningOf(root: Root): string {
  const meanings: string[] = []
  const visit = (container: Container, outer?: Ways): void => {
    for (const node of container.nodes ?? []) {
      if (node.type === 'decl') meanings.push(`${node.prop} ${keyOf(outer ?? [])}`)
      else if (node.type === 'atrule' && !isKeyframes(node)) visit(node, outer)
      else if (node.type === 'rule') {
        const whole = parseSelectors(node.selector).map((each) => (outer ? withParent(each) : each))
        visit(
          node,
          whole.flatMap((each) => waysToMatch(each, outer)),
        )
      }
    }
  }
  visit(root)
  return meanings.sort().join('\n')
}

/** A guess at how to write a mended selector for Vue alone. The caller asks Vue whether it is right. */
function respell(mended: string, attribute: string): string[] {
  const plain = mended.slice(':global('.length, -1)
  const [before, after] = plain.split(new RegExp(`\\[${attribute}(?:-s)?\\](?!.*\\[${attribute})`))
  if (after === undefined) return [mended]
  if (plain.includes(`${attribute}-s]`))
    return [before.replace(/\S*$/, (it) => `:slotted(${it || '*'})`) + after]
  const [, own, deep] = /^((?:\(.*\)|\S)*) ?(.*)$/s.exec(after)!
  const [, head, choices] = /^(.*):(?:is|where)\(([^()]*)\)$/s.exec(before) ?? ['', before, '']
  return choices.split(', ').map((each) => `${head}${each}${own}${deep && ` :deep(${deep})`}`.trim())
}
