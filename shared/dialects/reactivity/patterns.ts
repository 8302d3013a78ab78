import type {
  ArrayPattern,
  Identifier,
  Node,
  ObjectPattern,
  ObjectProperty,
  VariableDeclaration,
} from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { COMPILER_MACROS, PROPS_MACROS } from '../script/compiler-macros.js'
import { calleeName, keyOf, namesInPattern, unwrap, withoutAnnotation } from '../script/nodes.js'
import { siblingsOf } from '../script/statements.js'
import { commentsIn, indentationAt } from '../text/layout.js'
import { between, gapsAround, textOf, type Span } from '../text/spans.js'
import { isPropertyName, quoted } from '../text/spelling.js'
import type { Piece } from '../text/text-editor.js'
import type { MacroUse } from './macros.js'
import { unwrapCall } from './unwrap-call.js'

/** Turns a pattern into one declarator for each name, which holds a ref into the object. */
class PatternExpander {
  readonly declarators: Piece[][] = []

  constructor(
    private readonly pass: Pass,
    private readonly site: Node,
  ) {}

  /** The `kept` properties are known to need no `toRef`. */
  expand(pattern: ObjectPattern | ArrayPattern, object: string, kept: readonly Node[] = []): void {
    if (pattern.type === 'ArrayPattern') {
      return pattern.elements.forEach((element, index) => {
        if (element?.type === 'RestElement') this.arrayRest(element.argument, object, index)
        else if (element) this.member(element, object, String(index), `${object}[${index}]`)
      })
    }
    const hasRest = pattern.properties.at(-1)?.type === 'RestElement'
    const takenKeys: string[] = []
    if (kept.length > 0)
      this.declarators.push([
        ...kept.flatMap((property, index) => [index ? ', ' : '{ ', property]),
        ` } = ${object}`,
      ])
    for (const property of pattern.properties) {
      if (kept.includes(property)) continue
      if (property.type === 'RestElement') this.objectRest(property.argument as Identifier, object, takenKeys)
      else takenKeys.push(this.property(property, object, hasRest))
    }
  }

  private helper(name: string): string {
    return this.pass.imports.helper(name, this.site)
  }

  private temporary(wanted: string, value: Piece[]): string {
    const name = this.pass.freshName(wanted)
    this.declarators.push([`${name} = `, ...value])
    return name
  }

  /** Expands one property, and returns its key as a pattern would spell it. */
  private property(property: ObjectProperty, object: string, isNeededTwice: boolean): string {
    const name = keyOf(property)
    if (name === undefined) {
      const isSimple =
        !isNeededTwice && property.value.type === 'Identifier' && property.key.type !== 'SequenceExpression'
      const key = isSimple ? property.key : this.temporary('key', inArguments(property.key))
      this.member(property.value, object, key, `${object}[${key}]`)
      return `[${key}]`
    }
    const key = quoted(name, this.pass.file.style.quote)
    this.member(property.value, object, key, isPropertyName(name) ? `${object}.${name}` : `${object}[${key}]`)
    return isPropertyName(name) ? name : key
  }

  private member(element: Node, object: string, key: Piece, access: string): void {
    const target = element.type === 'AssignmentPattern' ? element.left : element
    const fallback = element.type === 'AssignmentPattern' ? [', ', ...inArguments(element.right)] : []
    const ref = () => [`${this.helper('toRef')}(${object}, `, key, ...fallback, ')']
    if (target.type === 'Identifier') return void this.declarators.push([target, ' = ', ...ref()])
    const value = fallback.length > 0 ? [...ref(), '.value'] : [`${this.helper('unref')}(${access})`]
    this.expand(target as ObjectPattern, this.temporary(/\.(\w+)$/.exec(access)?.[1] ?? 'nested', value))
  }

  /** `...rest` becomes a ref of an object of refs, so that its keys read and write through to the original. */
  private objectRest(target: Identifier, object: string, takenKeys: string[]): void {
    const others = this.pass.freshName(`${target.name}Refs`)
    const skipped = takenKeys.map((key) => `${key}: ${this.pass.freshName(`_${key.replace(/\W/g, '')}`)}, `)
    const refs = `${this.helper('toRefs')}(${this.helper('reactive')}(${object}))`
    this.declarators.push([`{ ${skipped.join('')}...${others} } = ${refs}`])
    this.declarators.push([target, ` = ${this.helper('ref')}(${others})`])
  }

  private arrayRest(target: Node, array: string, index: number): void {
    const items = `${array}.slice(${index})`
    if (target.type !== 'Identifier')
      return this.expand(target as ArrayPattern, this.temporary('items', [items]))
    const { analysis } = this.pass.file
    const values = `${items}.map(${this.helper('unref')})`
    const ref = analysis.isAssigned(analysis.bindingOf(target)!)
      ? `${this.helper('ref')}(${values})`
      : `${this.helper('computed')}(() => ${values})`
    this.declarators.push([target, ` = ${ref}`])
  }
}

const inArguments = (node: Node): Piece[] => (node.type === 'SequenceExpression' ? ['(', node, ')'] : [node])

/** `mouse` for what `useMouse()` returns. */
function nameForResult(argument: Node): string {
  const callee = calleeName(argument.type === 'AwaitExpression' ? argument.argument : argument) ?? ''
  if (PROPS_MACROS.includes(callee)) return 'props'
  const subject = /^use([A-Z])(\w*)$/.exec(callee)
  return subject ? subject[1].toLowerCase() + subject[2] : 'source'
}

/** The name in `$(name)`, if that variable is never assigned, and so can be read once for each key. */
function stableName({ file: { analysis } }: Pass, { call, declarator }: MacroUse) {
  const [argument] = call!.arguments
  if (argument.type !== 'Identifier' || declarator!.init !== call) return undefined
  const isRedeclared = namesInPattern(declarator!.id).some(({ name }) => name === argument.name)
  const binding = analysis.bindingOf(argument)
  return isRedeclared || (binding && analysis.isAssigned(binding)) ? undefined : argument.name
}

/** `{ x } = $(useMouse())` needs no variable for the object. Returns whether the pattern was that simple. */
function inlineSoleName(pass: Pass, { call, callee, declarator }: MacroUse): boolean {
  const { editor, file, imports, options } = pass
  const { id, init } = declarator!
  const [argument] = call!.arguments
  const [property, another] = id.type === 'ObjectPattern' && !id.typeAnnotation ? id.properties : []
  const key = property && keyOf(property)
  if (options.purpose !== 'migration' || init !== call || call!.typeParameters) return false
  if (another || key === undefined || !('value' in property) || property.value.type !== 'Identifier')
    return false
  if (commentsIn(file.text, id).length > 0 || argument.extra?.parenthesized) return false
  if (COMPILER_MACROS.includes(calleeName(argument) ?? '')) return false
  editor.replace(id, textOf(file.text, property.value))
  editor.replace(callee, imports.helper('toRef', callee))
  editor.suffix(argument.end!, `, ${quoted(key, file.style.quote)}`)
  return true
}

/**
 * Rewrites `{ x, y } = $(object)`. `keyword` is what the declaration starts with from now on. `isObjectReactive`
 * says that `object` is itself a ref variable or a destructured prop.
 */
export function expandPattern(
  pass: Pass,
  use: MacroUse,
  keyword: string,
  isObjectReactive: boolean,
  kept: readonly Node[] = [],
): void {
  if (inlineSoleName(pass, use)) return
  const { editor, file } = pass
  const declarator = use.declarator!
  const declaration = file.analysis.parentOf(declarator) as VariableDeclaration
  const parent = file.analysis.parentOf(declaration)!
  const statement = parent.type === 'ExportNamedDeclaration' ? parent : declaration
  const hasNames = namesInPattern(declarator.id).length > 0

  const stable = hasNames && !isObjectReactive ? stableName(pass, use) : undefined
  const object = stable ?? pass.freshName(nameForResult(unwrap(use.call!.arguments[0])))
  const expander = new PatternExpander(pass, declarator)
  expander.expand(declarator.id as ObjectPattern | ArrayPattern, object, kept)

  const lineBreak = `\n${indentationAt(file.text, statement.start!)}`
  const exported = statement === declaration ? '' : 'export '
  const separator = siblingsOf(file, statement)
    ? `${file.style.semicolon}${lineBreak}${exported}${keyword} `
    : ', '
  const pieces = expander.declarators.flatMap((parts) => [separator, ...parts])

  // An annotation on the pattern described the values, and fits neither the object nor the refs.
  const replaced = stable ? declarator : declarator.id
  const moved = pieces.filter((piece): piece is Span => typeof piece !== 'string')
  const commented = stable ? declarator : withoutAnnotation(declarator.id)
  const comments = gapsAround(commented, moved).flatMap((gap) => commentsIn(file.text, gap))
  editor.remove(replaced)
  editor.prefix(statement.start!, comments.map((comment) => textOf(file.text, comment) + lineBreak).join(''))
  if (stable) return editor.insert(declarator.end!, pieces.slice(1))

  unwrapCall(pass, use.call!)
  editor.suffix(declarator.start!, object)
  editor.insert(declarator.end!, pieces)
  if (exported && declaration.declarations[0] === declarator)
    editor.remove(between(statement.start!, declaration.start!))
}
