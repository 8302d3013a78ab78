import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { ParseError } from '../parse-error.js'
import type { Pass } from '../rewrite-pass.js'
import { keyOf } from '../script/nodes.js'
import { languageNamed, parseExpression } from '../script/parse.js'
import type { Attribute, WrittenBlock } from '../sfc/blocks.js'
import { commentsIn } from '../text/layout.js'
import { between, gapsAround, type Span } from '../text/spans.js'

export interface VarsBlock {
  block: WrittenBlock
  attribute: Attribute
  isScoped: boolean
  /** The expression for each key. Absent when the keys are known only at run time. */
  values?: Map<string, string>
  /** The comments between the keys of `vars`. */
  comments: Span[]
}

function valuesOf(object: Node, { value, valueStart }: Attribute): VarsBlock['values'] {
  if (object.type !== 'ObjectExpression') return undefined
  const values = new Map<string, string>()
  for (const property of object.properties) {
    const key = keyOf(property)
    if (key === undefined || property.type !== 'ObjectProperty') return undefined
    const expression = value.slice(property.value.start! - valueStart, property.value.end! - valueStart)
    values.set(key, property.value.type === 'SequenceExpression' ? `(${expression})` : expression)
  }
  return values
}

/** Reads the `vars` of each style block, and refuses those that are no expression. */
export function readVarsBlocks(pass: Pass): VarsBlock[] {
  return pass.file.blocks.styles.flatMap((block) => {
    const attribute = block.attributes.get('vars')
    if (!attribute?.value) return []
    try {
      const object = parseExpression(attribute.value, attribute.valueStart, languageNamed('ts')!)
      return {
        block,
        attribute,
        isScoped: block.attributes.has('scoped'),
        values: valuesOf(object, attribute),
        comments: gapsAround(
          between(attribute.valueStart, attribute.valueStart + attribute.value.length),
          object.type === 'ObjectExpression' ? object.properties : [object],
        ).flatMap((gap) => commentsIn(pass.file.text, gap)),
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error
      const where = { start: Math.min(Math.max(error.offset, attribute.start!), attribute.end!) }
      pass.report(where, say.cannotRewrite.varsValue(error.message))
      return []
    }
  })
}
