// Where a selector's scope attribute belongs, by the rules in docs/styles.md.
import { combine, contains, isRelative, PARENT, type Part, type Selector, SPACE } from './selector.js'

/**
 * What a selector ends in: an element that has yet to get the attribute, the page's `html` or `body`, one in
 * `:global()`, or one past `:deep()` or `:slotted()`, after which nothing gets it.
 */
export type Reach = 'own' | 'page' | 'global' | 'deep'

export interface Scoping {
  /** As in `data-v-7ba5bd90`. */
  attribute: string
  /** What `&` stands for. Absent outside nested rules. */
  parent?: Reach
  /** It has rules nested in it, which will put the attribute on its last element if they need it there. */
  isOpen?: boolean
  /** `*` and `:hover` take the attribute as a class does. Vue's releases differ in this, and both ways are right. */
  isStrict?: boolean
}

const isPlain = ({ list = [] }: Part): boolean =>
  !list.some((each) => contains(each, 'deep', 'slotted', 'global', 'parent'))

const names = (part: Part): boolean =>
  part.kind === 'name' || (part.kind === 'choice' && isPlain(part) && Boolean(part.list?.every(endsInName)))

const endsInName = (selector: Selector): boolean =>
  selector.slice(selector.findLastIndex(({ kind }) => kind === 'combinator') + 1).some(names)

const hasName = ({ kind, list }: Part): boolean =>
  kind === 'name' || (kind === 'choice' && Boolean(list?.flat().some(hasName)))

/** A choice whose alternatives need the attribute in different places. */
const isMixed = (part: Part): boolean =>
  part.kind === 'choice' && !names(part) && (!isPlain(part) || hasName(part))

/** Makes a selector of each alternative that is scoped by itself: `:deep(b, i)` gives `:deep(b)` and `:deep(i)`. */
function spread(selector: Selector): Selector[] {
  const formsOf = (part: Part): Selector[] => {
    const list = part.list?.flatMap(spread)
    const staysWhole = part.kind === 'pseudo' || (part.kind === 'choice' && !isMixed(part))
    return !list || staysWhole ? [[{ ...part, list }]] : list.map((each) => [{ ...part, list: [each] }])
  }
  return selector.map(formsOf).reduce(combine, [[]])
}

/** Gives plain CSS selectors, with none of Vue's pseudo-classes. */
export function scopeSelector(written: Selector, scoping: Scoping): { selector: Selector; reach: Reach }[] {
  return spread(written).map((each) => {
    const scoper = new Scoper(scoping)
    const selector = scoper.start(each)
    return {
      selector: withoutUnused(selector),
      reach: scoper.reach === 'own' && scoper.isAtPage ? 'page' : scoper.reach,
    }
  })
}

const withoutUnused = (selector: Selector): Selector =>
  selector.filter(({ text }) => text).map((part) => ({ ...part, list: part.list?.map(withoutUnused) }))

/** Reads a selector from left to right, and leaves an empty part wherever the attribute may have to go. */
class Scoper {
  private place?: Part
  /** How good the place is. That of an unwritten `&` gives way to any other, and that of `:hover` to a name's. */
  private claim: 'unwritten' | 'unnamed' | 'named' = 'unwritten'
  private startsCompound = true
  /** The last element is one that no component owns, so a rule that needs it scoped would never match. */
  isAtPage = false

  constructor(
    private readonly scoping: Scoping,
    public reach: Reach = 'own',
  ) {}

  start(selector: Selector): Selector {
    const { parent, isOpen } = this.scoping
    const result: Selector = []
    if (parent && isRelative(selector)) this.read([PARENT, SPACE], result)
    else if (selector[0]?.kind === 'combinator') this.offer(result, 'unwritten')
    this.claim = 'unwritten'
    this.read(selector, result)
    if (!isOpen) this.settle()
    return result
  }

  private read(selector: Selector, result: Selector = []): Selector {
    for (const part of selector) {
      if (part.kind === 'combinator') this.readCombinator(part, result)
      else if (isMixed(part)) this.readChoice(part, result)
      else if (part.kind === 'deep') this.readDeep(part, result)
      else this.readSimple(part, result)
    }
    return result
  }

  private readChoice(part: Part, result: Selector): void {
    const [branch] = part.list!
    // The own element that a `:deep()` here implies comes after the combinator, so it must be outside the brackets.
    const isOneDeepElement = branch[0]?.kind === 'deep' && !contains(branch, 'combinator')
    if (isOneDeepElement && result.length > 0 && this.startsCompound && !this.place && this.reach === 'own') {
      this.goDeep(result)
      result.push(SPACE)
    }
    result.push({ ...part, list: [this.read(branch)] })
  }

  private readCombinator(part: Part, result: Selector): void {
    const isOldDeep = part.text === '>>>' || part.text === '/deep/'
    if (isOldDeep) this.goDeep(result)
    else if (this.reach === 'global') this.reach = 'own'
    result.push(isOldDeep ? SPACE : part)
    this.startsCompound = true
  }

  private readDeep({ list }: Part, result: Selector): void {
    this.goDeep(result)
    if (list) this.read([SPACE, ...list[0]], result)
    else if (result.at(-1)?.text === ' ') result.pop()
  }

  private readSimple(part: Part, result: Selector): void {
    const { parent = 'own', attribute, isStrict } = this.scoping
    const { kind, list } = part
    const unscoped = (each: Selector): Selector => new Scoper(this.scoping, 'deep').read(each)
    const meant = kind === 'parent' ? parent : kind
    const isFirst = this.startsCompound
    this.startsCompound = false
    if (meant === 'global' && isFirst && this.reach === 'own') {
      if (this.isAtPage) this.place = undefined
      this.settle('global')
    }
    if (isFirst) this.isAtPage = meant === 'page' || /^(html|body|:root)$/.test(part.text)
    if (meant === 'slotted' || meant === 'deep') {
      this.place = undefined
      this.reach = 'deep'
    }

    if (kind === 'global' || kind === 'slotted') {
      const inner =
        kind === 'global' ? unscoped(list![0]) : new Scoper({ attribute: `${attribute}-s` }).start(list![0])
      if (inner.length === 0) throw new SyntaxError(`${part.text}() is empty.`)
      // A tag can only be first in its compound.
      const isLateTag = !isFirst && /^[^.#[:&]/.test(inner[0].text)
      result.push(...(isLateTag ? [{ kind: 'choice' as const, text: ':is', list: [inner] }] : inner))
    } else if (meant === 'own' || meant === 'page' || names(part)) {
      result.push(part)
      this.offer(result, 'named')
    } else if (kind === 'any') {
      result.push(part)
      const isOnlyPlace = this.claim === 'unwritten'
      if (isStrict || this.claim !== 'named') this.offer(result, isOnlyPlace ? 'unnamed' : 'named')
    } else {
      if (isFirst && (isStrict || this.claim === 'unwritten')) this.offer(result, 'unnamed')
      // What `:not()` and `:has()` hold only tells which elements are meant.
      result.push({ ...part, list: list?.map(unscoped) })
    }
  }

  private goDeep(result: Selector): void {
    if (this.reach === 'deep') return
    this.reach = 'own'
    if (!this.place || (this.isAtPage && this.claim === 'unwritten')) this.offer(result, 'named')
    this.settle('deep')
  }

  private offer(result: Selector, claim: Scoper['claim']): void {
    if (this.reach !== 'own') return
    result.push((this.place = { kind: 'name', text: '' }))
    this.claim = claim
  }

  private settle(reach = this.reach): void {
    if (this.place) this.place.text = `[${this.scoping.attribute}]`
    this.place = undefined
    this.claim = 'unwritten'
    this.reach = reach
  }
}
