import { BUILT_IN_DIRECTIVES } from '../text-checks.js'
import { textOf } from '../text/spans.js'
import { camelize, capitalize } from '../text/spelling.js'
import type { Blocks } from './blocks.js'
import { splitLoop, variablesIn } from './expression-variables.js'
import { outlineOf } from './read-outline.js'
import type { Element, ElementAttribute, MarkupOutline } from './markup-outline.js'

/** The variable names that Vue tries for a tag. */
export function namesForTag(tag: string): string[] {
  const [head] = tag.split('.')
  return [head, camelize(head), capitalize(camelize(head))]
}

/** What a component's template and styles ask of its scripts. */
export class TemplateUsage {
  readonly outline?: MarkupOutline
  /** Names in expressions and in `ref` attributes. */
  readonly variables = new Set<string>()
  /** The elements that may be components, under each variable name that could provide them. */
  readonly components = new Map<string, Element[]>()
  /** The first use of each custom directive, by its name in camel case, without the `v`. */
  readonly directives = new Map<string, ElementAttribute>()
  private readonly expressions: string[] = []

  constructor(
    private readonly text: string,
    blocks: Blocks,
  ) {
    this.outline = outlineOf(text, blocks)
    const pending = (this.outline?.roots ?? []).map((element) => ({ element, aliases: [] as string[] }))
    for (const { element, aliases: outer } of pending) {
      const aliases = this.readElement(element, outer)
      for (const child of element.children) pending.push({ element: child, aliases })
    }
    for (const expression of this.outline?.interpolations ?? []) this.read(expression)
    for (const { content, attributes } of blocks.styles) {
      this.read(attributes.get('vars')?.value ?? '')
      const bound = textOf(text, content).matchAll(/v-bind\s*\(\s*(?:"([^"]*)"|'([^']*)'|([^;\n]*))/g)
      for (const match of bound) this.read(match[1] ?? match[2] ?? match[3])
    }
  }

  /** Whether a top-level variable of this name would be picked up by the template. */
  mentions(name: string): boolean {
    return this.variables.has(name) || this.components.has(name)
  }

  /** Each `member` of a `name.member`. */
  membersOf(name: string): string[] {
    const reads = this.expressions.join('\n').matchAll(/(?<![\w$.])([\w$]+)\??\.([\w$]+)/g)
    return [...reads].flatMap(([, object, member]) => (object === name ? member : []))
  }

  private read(expression: string, aliases: readonly string[] = []): void {
    this.expressions.push(expression)
    for (const name of variablesIn(expression)) if (!aliases.includes(name)) this.variables.add(name)
  }

  /** Returns the loop variables that the element's children see. */
  private readElement(element: Element, outer: string[]): string[] {
    for (const name of element.isComponent ? new Set(namesForTag(element.tag)) : []) {
      if (!this.components.has(name)) this.components.set(name, [])
      this.components.get(name)!.push(element)
    }
    const valueOf = ({ value }: ElementAttribute) => (value ? textOf(this.text, value) : '')
    const loop = element.attributes.find(({ name }) => name === 'v-for')
    const { aliases, source } = splitLoop(loop ? valueOf(loop) : '')
    const inner = aliases.length > 0 ? [...outer, ...aliases] : outer
    this.read(source, outer)

    for (const attribute of element.attributes) {
      const { name } = attribute
      if (name === 'ref') this.read(valueOf(attribute))
      if (attribute === loop || !/^(v-|[:@#.])/.test(name)) continue
      this.read(valueOf(attribute), /^v-(else-)?if$/.test(name) ? outer : inner)
      this.read(/\[(.*)\]/.exec(name)?.[1] ?? '', inner)
      if (!attribute.value) this.read(camelize(/^(?:v-bind)?:([\w-]+)/.exec(name)?.[1] ?? ''), inner)
      const directive = /^v-([\w-]+)/.exec(name)?.[1]
      if (directive && !BUILT_IN_DIRECTIVES.has(directive) && !this.directives.has(camelize(directive))) {
        this.directives.set(camelize(directive), attribute)
      }
    }
    return inner
  }
}
