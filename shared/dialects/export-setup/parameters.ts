import type { ArrowFunctionExpression, Node } from '@babel/types'
import { ParseError } from '../parse-error.js'
import type { ParsedFile } from '../parsed-file.js'
import { namesInPattern } from '../script/nodes.js'
import { parseExpression } from '../script/parse.js'
import { contextVariables } from '../script/setup-context.js'
import type { Attribute } from '../sfc/blocks.js'

/** The parameter list in `setup="props, { emit }"`. */
export interface Parameters {
  nodes: Node[]
  texts: string[]
  /** Every variable that it declares. */
  names: string[]
  /** The name of the first parameter, unless that is a pattern. */
  props?: string
  /** The variable for each member of the context, if the second parameter is a plain pattern. */
  context?: Map<string, string>
  /** Why the text is no parameter list. */
  mistake?: string
}

/** The `setup` attribute, if it has a value. Formatters write `setup="setup"` and `setup="true"` for none. */
export function setupArguments({ blocks }: ParsedFile): Attribute | undefined {
  const attribute = blocks.scriptSetup?.attributes.get('setup')
  return attribute && !/^\s*(setup|true)?\s*$/.test(attribute.value) ? attribute : undefined
}

export function readParameters(file: ParsedFile): Parameters {
  const attribute = setupArguments(file)
  const none = { nodes: [], texts: [], names: [] }
  if (!attribute) return none
  const { value, valueStart } = attribute
  try {
    const arrow = parseExpression(`(${value}) => {}`, valueStart - 1, file.setupScript!.language)
    if (arrow.type !== 'ArrowFunctionExpression') return { ...none, mistake: 'Unexpected token' }
    const nodes: ArrowFunctionExpression['params'] = arrow.params
    return {
      nodes,
      texts: nodes.map(({ start, end }) => value.slice(start! - valueStart, end! - valueStart)),
      names: nodes.flatMap(namesInPattern).map(({ name }) => name),
      props: nodes[0]?.type === 'Identifier' ? nodes[0].name : undefined,
      context: nodes[1] && contextVariables(nodes[1]),
    }
  } catch (error) {
    if (error instanceof ParseError) return { ...none, mistake: error.message }
    throw error
  }
}
