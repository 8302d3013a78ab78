import type { Identifier, Node, Program } from '@babel/types'
import type { Message } from '../../messages/message.js'
import type { VueCompiler } from '../../project/vue-compiler.js'

export interface Parser {
  /** Gives nothing for code with a syntax error. */
  parse(code: string): Program | undefined
  walkIdentifiers: VueCompiler['walkIdentifiers']
}

export interface Mention {
  node: Identifier
  /** The nodes around it, innermost first. */
  parents: Node[]
  /** Where it is in the text. */
  index: number
  /** It reads or writes a variable from outside every function and block of this code. */
  isFree: boolean
}

/** JavaScript in a component. */
export class Code {
  /** In a template, the variables of the loops and slots around it. */
  locals: readonly string[] = []
  private known?: Mention[]

  constructor(
    readonly text: string,
    readonly add: (message: Message, index: number) => void,
    protected readonly parser: Parser,
  ) {}

  /** Each identifier of this name. It costs a parse, so a check asks only once the text has made it suspicious. */
  mentionsOf(name: string): Mention[] {
    return (this.known ??= this.findMentions()).filter(({ node }) => node.name === name)
  }

  /** Where it uses the component's own variable of this name. */
  usesOf(name: string): Mention[] {
    return this.locals.includes(name) ? [] : this.mentionsOf(name).filter(({ isFree }) => isFree)
  }

  /** The ways to make a program of the text, by what to put before and after it. */
  protected wrappers(): string[][] {
    return [['', '']]
  }

  private findMentions(): Mention[] {
    for (const [before, after] of this.wrappers()) {
      const program = this.parser.parse(before + this.text + after)
      if (!program) continue
      const mentions: Mention[] = []
      this.parser.walkIdentifiers(
        program,
        (node, _, stack, isReference, isLocal) => {
          const index = node.start! - before.length
          // Most releases of Vue leave nodes on the stack once they have passed over a type.
          const around = stack.filter(({ start, end }) => start! <= node.start! && node.end! <= end!)
          mentions.push({
            node,
            parents: [...new Set(around)].reverse(),
            index,
            isFree: isReference && !isLocal,
          })
        },
        true,
      )
      return mentions
    }
    return []
  }
}

/** One of a template, or of `v-bind()` in a style. */
export class Expression extends Code {
  /** It is a `v-model` that may be given any value, and not only text. */
  takesAnyValue = false

  /** A handler may be statements. */
  protected override wrappers(): string[][] {
    return [
      ['(', '\n)'],
      ['() => {', '\n}'],
    ]
  }
}

/** The `b` of `a.b` or `a['b']`, for a mention of `a`, and where that `b` is. */
export function memberOf({
  node,
  parents: [parent],
  index,
}: Mention): { name: string; index: number } | undefined {
  if (parent.type !== 'MemberExpression' && parent.type !== 'OptionalMemberExpression') return undefined
  const { object, property, computed } = parent
  const at = index + property.start! - node.start!
  if (object !== node) return undefined
  if (property.type === 'StringLiteral') return { name: property.value, index: at + 1 }
  return property.type === 'Identifier' && !computed ? { name: property.name, index: at } : undefined
}

/** How often a name stands in a text as a word, and not as an attribute's name or in a path. */
export function countWord(name: string, text: string): number {
  return (
    text.match(new RegExp(`(?<![\\w$/-])${name.replace(/[$.]/g, '\\$&')}(?![\\w$/-]|=["'])`, 'g'))?.length ??
    0
  )
}
