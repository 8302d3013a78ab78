// A migration is for good, so it rewrites a bare `$` or `$$` only where the code shows that it is the macro.
// A build with the option off stops only where the code proves it.
import type { Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { calleeName, keyOf, namesInPattern, unwrap } from '../script/nodes.js'
import type { Binding } from '../script/scope.js'
import { coveredBy, textOf } from '../text/spans.js'
import { destructuredProps } from './declarations.js'
import { looksLikeJQuery } from './jquery.js'
import { escapesAmong, type MacroUse } from './macros.js'

/** Vue's functions and macros that give a ref, or an object of refs. */
const MAKES_REFS =
  /^(ref|shallowRef|customRef|computed|toRefs?|storeToRefs|(shallowR|r)eactive|define(Model|Props)|withDefaults)$/
/** Functions that most likely give refs, such as composables, to judge by their names. */
const GIVES_REFS = /^(inject|\$\$|\$raw|(use|computed|ref)[A-Z].*|[a-z]+Computed)$/
const REF_TYPE = /^:\s*(Readonly<)?(Shallow|(Writable)?Computed|Model)?Ref\b/

export class MacroEvidence {
  private readonly isEscaped: (offset: number) => boolean
  private readonly holdsRefs = new Map<Binding, boolean>()
  private readonly areEscapesMacros: boolean
  /** Whether any use shows that a bare `$` is the macro. A name has one meaning in a file. */
  private readonly isDollarMacro: boolean

  /** `isAmongMacros` says that something outside the file's present text shows that macros are in use. */
  constructor(
    private readonly file: ParsedFile,
    uses: readonly MacroUse[],
    isAmongMacros = false,
  ) {
    isAmongMacros ||= file.analysis.references.some(
      ({ node, binding }) => !binding && /^\$define[A-Z]/.test(node.name),
    )
    const props = destructuredProps(file)
    this.isEscaped = coveredBy(escapesAmong(uses))
    const escaped = file.analysis.references.filter(({ node }) => this.isEscaped(node.start!))
    const callees = new Set(uses.map(({ callee }) => callee))
    const hasRival = (name: string) =>
      file.analysis.globalReferences(name).some(({ node }) => !callees.has(node))
    this.areEscapesMacros =
      (isAmongMacros && !hasRival('$$')) ||
      uses.some(({ macro, isBare }) => macro !== '$$' || !isBare) ||
      escaped.some(({ node, binding }) => props.has(binding) || this.givesRefs(node))
    const bare = uses.filter(({ macro, isBare }) => macro === '$' && isBare)
    const hasJQuery =
      hasRival('$') || hasRival('jQuery') || bare.some((use) => looksLikeJQuery(file.analysis, use))
    this.isDollarMacro =
      !hasJQuery &&
      (isAmongMacros ||
        uses.some(({ isBare }) => !isBare) ||
        escaped.some(({ binding }) => props.has(binding)) ||
        bare.some((use) => this.showsByItself(use)))
  }

  showsMacro(use: MacroUse): boolean {
    return use.macro === '$$' ? this.areEscapesMacros : this.isDollarMacro || this.showsByItself(use)
  }

  /** Whether no function of the project's own would be called like this. */
  provesMacro(use: MacroUse): boolean {
    const { analysis } = this.file
    const { macro, callee, call, declarator } = use
    if (!call) return false
    if (callee.type !== 'Identifier' || analysis.bindingOf(callee)) return true
    if (this.assignsGlobal(callee.name)) return false
    if (macro === '$$') {
      const props = destructuredProps(this.file)
      return analysis.referencesIn(call).some(({ node, binding }) => {
        const isWhole = /^(Call|Array)Expression$|^ObjectProperty$/.test(analysis.parentOf(node)!.type)
        return isWhole && (props.has(binding) || this.givesRefs(node))
      })
    }
    if (macro !== '$' || !use.isBare) return !!declarator
    const [argument] = call.arguments
    if (MAKES_REFS.test(calleeName(argument) ?? '')) return true
    return !looksLikeJQuery(analysis, use) && this.givesRefs(argument) && this.isUsedAsValue(use)
  }

  private assignsGlobal(name: string): boolean {
    const { analysis } = this.file
    return ['globalThis', 'window', 'self']
      .flatMap((object) => analysis.globalReferences(object))
      .some(
        ({ node }) => analysis.memberReadFrom(node) === name && analysis.isWritten(analysis.parentOf(node)!),
      )
  }

  private showsByItself(use: MacroUse): boolean {
    return this.givesRefs(use.call!.arguments[0]) || this.isUsedAsValue(use)
  }

  /** Whether what a `$()` declares is used as no jQuery object would be. */
  private isUsedAsValue({ declarator }: MacroUse): boolean {
    const { analysis, template } = this.file
    const { id } = declarator!
    // All that is worth destructuring from a jQuery object is its length and its items.
    const isBeyondJQuery = (property: Node) => !/^(length|\d+)$/.test(keyOf(property) ?? '')
    if (id.type === 'ObjectPattern' && id.properties.some(isBeyondJQuery)) return true
    return namesInPattern(id).some((name) => {
      const { scope, references } = analysis.bindingOf(name)!
      const isRendered =
        scope.node === this.file.setupScript?.program &&
        /^[^$]/.test(name.name) &&
        template.variables.has(name.name)
      if (isRendered) return true
      return references.some(({ node }) => this.isEscaped(node.start!) || this.isUsedUnlikeJQuery(node))
    })
  }

  private isUsedUnlikeJQuery(node: Node): boolean {
    const parent = this.file.analysis.parentOf(node)
    switch (parent?.type) {
      case 'UpdateExpression':
      case 'TemplateLiteral':
        return true
      case 'CallExpression':
        return parent.callee === node
      case 'BinaryExpression':
        return !/^([=!]=|in)/.test(parent.operator) || [parent.left, parent.right].some(isPrimitive)
      case 'AssignmentExpression':
        return parent.left === node && (/^[-+*/%]/.test(parent.operator) || isPrimitive(parent.right))
      default:
        return false
    }
  }

  private givesRefs(expression: Node): boolean {
    const { analysis } = this.file
    const node = unwrap(expression)
    switch (node.type) {
      case 'AwaitExpression':
        return this.givesRefs(node.argument)
      case 'ArrayExpression':
        return node.elements.some((element) => element && this.givesRefs(element))
      case 'MemberExpression':
        return /^(storeT|t)oRefs$/.test(calleeName(node.object) ?? '')
      case 'CallExpression': {
        const imported = analysis.importOf(analysis.bindingOf(node.callee))
        const callee = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee
        const name = imported?.from === 'vue' ? imported.name : callee.type === 'Identifier' && callee.name
        return !!name && (MAKES_REFS.test(name) || GIVES_REFS.test(name))
      }
      default: {
        const binding = analysis.bindingOf(node)
        return !!binding && this.variableHoldsRefs(binding)
      }
    }
  }

  private variableHoldsRefs(binding: Binding): boolean {
    if (!this.holdsRefs.has(binding)) {
      const { analysis, text } = this.file
      const [id] = binding.declarations
      // A first answer ends the recursion, where variables are initialised from each other.
      this.holdsRefs.set(binding, false)
      const isTyped = !!id?.typeAnnotation && REF_TYPE.test(textOf(text, id.typeAnnotation))
      const init = analysis.initialiserOf(binding)
      this.holdsRefs.set(binding, isTyped || (!!init && this.givesRefs(init)))
    }
    return this.holdsRefs.get(binding)!
  }
}

const isPrimitive = (node: Node) =>
  /^(Numeric|String|Boolean)Literal$/.test(node.type) ||
  (node.type === 'UnaryExpression' && node.operator === '!')
