// A component may declare its props or events twice: by a `declare`d type, and by an option that adds defaults.
import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { keyOf, unwrap } from '../script/nodes.js'
import { prependItems } from '../text/comma-lists.js'
import { asKey, quoted } from '../text/spelling.js'
import type { Declared } from './declared-types.js'
import { eventsOf, typedProps } from './runtime-declarations.js'

const stringIn = (item: Node | null) => (item?.type === 'StringLiteral' ? item.value : undefined)

function addItems({ editor }: Pass, list: Node, first: Node | null | undefined, items: string[]): void {
  if (items.length === 0) return
  if (first) prependItems(editor, first, items)
  else editor.suffix(list.start! + 1, items.join(', '))
}

/** Gives `repeats` if the option adds nothing to the type, and nothing if its form cannot be merged. */
function mergeProps(pass: Pass, value: Node, type: Node): 'merged' | 'repeats' | undefined {
  const props = typedProps(pass, type)
  const isTyped = (item: Node | null) => props.some(({ name }) => name === stringIn(item))
  if (value.type === 'ArrayExpression') return value.elements.every(isTyped) ? 'repeats' : undefined
  if (value.type !== 'ObjectExpression' || value.properties.some((each) => keyOf(each) === undefined))
    return undefined
  const missing: string[] = []
  for (const { name, entry, runtimeType } of props) {
    const given = value.properties.findLast((property) => keyOf(property) === name)
    if (!given) missing.push(entry())
    // Vue casts a boolean, and calls a default that is a function, by the prop's type.
    else if (given.type === 'ObjectProperty' && given.value.type === 'ObjectExpression') {
      const { properties } = given.value
      if (properties.every((property) => keyOf(property) !== 'type'))
        addItems(pass, given.value, properties[0], [`type: ${runtimeType()}`])
    }
  }
  addItems(pass, value, value.properties[0], missing)
  return 'merged'
}

function mergeEvents(pass: Pass, value: Node, declared: Declared): 'merged' | 'repeats' | undefined {
  if (value.type !== 'ArrayExpression' && value.type !== 'ObjectExpression') return undefined
  const events = eventsOf(pass, declared)
  const { quote } = pass.file.style
  const isList = value.type === 'ArrayExpression'
  const given = isList ? value.elements.map(stringIn) : value.properties.map(keyOf)
  if (isList && given.every((name) => events.includes(name!))) return 'repeats'
  const spelt = (name: string) => (isList ? quoted(name, quote) : `${asKey(name, quote)}: null`)
  const missing = events.filter((name) => !given.includes(name)).map(spelt)
  addItems(pass, value, isList ? value.elements[0] : value.properties[0], missing)
  return 'merged'
}

/** Adds to the option what only the type declares. Returns false if the type says it all, so the option can go. */
export function mergeDeclared(pass: Pass, option: Node, declared: Declared): boolean {
  const key = keyOf(option)
  const value = option.type === 'ObjectProperty' ? unwrap(option.value) : option
  const result =
    key === 'props' ? mergeProps(pass, value, declared.type!) : mergeEvents(pass, value, declared)
  if (!result) pass.report(option, say.cannotRewrite.unmergedOption(key!))
  return result === 'merged'
}
