import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { EMIT_MACROS, macroCalls, PROPS_MACROS } from '../script/compiler-macros.js'
import { insertAfter, insertAtEnd, insertBefore, objectLiteral, type Lines } from '../script/new-lines.js'
import { propertyNamed } from '../script/nodes.js'
import { composableFor, contextFunction, undeclaredEmit } from '../script/setup-context.js'
import { removeStatement, runsNothing } from '../script/statements.js'
import { between, contains } from '../text/spans.js'
import type { Piece } from '../text/text-editor.js'
import { declaredAs, type Declared } from './declared-types.js'
import type { EarlySetup } from './early-setup.js'
import { asProperty, removeNamedExports, type Export } from './exports.js'
import { mergeDeclared } from './merge-declared.js'
import { optionsToMacros, type AroundOption } from './options-to-macros.js'

/** Writes an export-style script as today's `<script setup>`. */
export class ScriptSetupForm {
  /** The lines that go before the first statement that runs anything. */
  private readonly prologue: Piece[][] = []
  private readonly site: Node
  private readonly semicolon: string

  constructor(
    private readonly pass: Pass,
    private readonly setup: EarlySetup,
  ) {
    this.site = setup.script.program
    this.semicolon = pass.file.style.semicolon
  }

  write(): void {
    const { pass, setup } = this
    const { parameters, declared, defaultExport, script } = setup
    const options = defaultExport && pass.file.scriptAt(defaultExport) === script ? setup.options : undefined
    const props = this.ifUsed(parameters.props ?? declared.props?.name)
    const emit = this.ifUsed(parameters.context?.get('emit') ?? declared.emit?.name)
    const option = (name: string) => options && propertyNamed(options, name)
    const calls = {
      props: this.declare(props, PROPS_MACROS, declared.props, option('props')),
      emits: this.declare(emit, EMIT_MACROS, declared.emit, option('emits')),
    }
    if (options) optionsToMacros(pass, defaultExport!, options, calls)
    for (const statement of declared.statements) removeStatement(pass, statement)
    const epilogue = [...this.declareContext(), ...this.expose()]
    removeNamedExports(pass)
    pass.imports.dropCompilerMacros()

    const first = script.program.body.find((statement) => !runsNothing(statement))
    if (first && this.prologue.length > 0) insertBefore(pass, first, [...this.prologue, []])
    const last = first ? epilogue : [...this.prologue, ...epilogue]
    if (last.length > 0) insertAtEnd(pass, script, last)
  }

  /** The name of a parameter, if the script uses it, and does not declare a variable of that name itself. */
  private ifUsed(name: string | undefined): string | undefined {
    if (!name) return undefined
    const { analysis } = this.pass.file
    const binding = analysis.topScope.bindings.get(name)
    if (!binding) return analysis.globalReferences(name).length > 0 ? name : undefined
    const isOnlyTyped = this.setup.declared.statements.some((node) => contains(node, binding.declarations[0]))
    return isOnlyTyped && binding.references.length > 0 ? name : undefined
  }

  /** Declares the props or the events. Returns the macro's call, if `option` is to be its argument. */
  private declare(
    variable: string | undefined,
    macros: string[],
    declared?: Declared,
    option?: Node,
  ): AroundOption | undefined {
    const { pass } = this
    const [macro] = macros
    const assignment = variable ? `const ${variable} = ` : ''
    if (declared && option && mergeDeclared(pass, option, declared)) {
      const call = `${macro}(`
      const name = variable ?? declared.name
      // Vue types `emit` so loosely that any signature fits. The result of `defineProps()` needs a cast.
      return macro === 'defineProps'
        ? { before: [`const ${name} = ${call}`], after: [' as ', ...this.typeArgument(declared)] }
        : { before: [`const ${name}: `, ...this.typeArgument(declared), ` = ${call}`] }
    }
    if (declared) {
      const line = [`${assignment}${macro}<`, ...this.typeArgument(declared), `>()${this.semicolon}`]
      return void insertAfter(pass, declared.statements.at(-1)!, [line])
    }
    if (option) return { before: [`${assignment}${macro}(`] }
    if (!variable) return undefined

    const [call] = macroCalls(this.setup.script, macros)
    if (call && !call.declarator) pass.editor.prefix(call.statement.start!, assignment)
    else if (call?.declarator?.id.type === 'Identifier')
      insertAfter(pass, call.statement, [[assignment, call.declarator.id.name, this.semicolon]])
    else if (call) pass.report(call.call, say.cannotRewrite.parameterTwice(variable))
    else if (macro === 'defineProps') this.prologue.push([assignment, 'defineProps()', this.semicolon])
    else this.prologue.push([assignment, undeclaredEmit(pass, this.site), this.semicolon])
  }

  private typeArgument({ type, signatures }: Declared): Piece[] {
    if (type) return [type]
    const members = signatures.flatMap(({ id, returnType, end }) => [
      `\n${this.pass.file.style.indent}`,
      between(id!.end!, returnType?.end ?? (this.pass.file.text[end! - 1] === ';' ? end! - 1 : end!)),
      this.semicolon,
    ])
    return ['{', ...members, '\n}']
  }

  /** Declares the variables of the second parameter, and returns the lines for the end of the script. */
  private declareContext(): Lines {
    const { pass, site, semicolon } = this
    const { nodes, texts, context } = this.setup.parameters
    for (const [key, name] of context ?? []) {
      if (key === 'emit' || !this.ifUsed(name)) continue
      const type = declaredAs(pass.file, name)?.type
      const cast = type ? [' as unknown as ', type] : []
      const value = composableFor(pass, key, site) ?? 'undefined'
      this.prologue.push([`const ${name} = ${value}`, ...cast, semicolon])
    }
    if (nodes[1]?.type !== 'Identifier' || !this.ifUsed(texts[1])) return []
    const name = pass.freshName('useSetupContext')
    this.prologue.push([`const ${texts[1]} = ${name}()${semicolon}`])
    return [...contextFunction(pass, name, site), ...(this.setup.exports.length > 0 ? [[]] : [])]
  }

  /** Shows renamed exports to the template, and all of them to a parent's template ref. */
  private expose(): Lines {
    const { file } = this.pass
    const { exports, script, isAsync } = this.setup
    const aliases = exports.filter(({ name, local }) => name !== local && file.template.mentions(name))
    const lines = aliases.map(({ name, local }) => [`const ${name} = ${local}${this.semicolon}`])

    const isComponent = ({ from, local }: Export) =>
      (from ?? file.analysis.importOf(file.analysis.topScope.lookUp(local))?.from)?.endsWith('.vue')
    const entries = exports
      .filter((entry) => !isComponent(entry))
      .map((entry) => (aliases.includes(entry) ? entry.name : asProperty(file, entry)))
    if (entries.length === 0 || macroCalls(script, ['defineExpose', 'expose']).length > 0) return lines
    const object = objectLiteral(file, entries)
    if (!isAsync) return [...lines, [`defineExpose(${object})${this.semicolon}`]]

    // A parent's ref is set at the first `await`, to what has been exposed by then.
    const exposed = this.pass.freshName('exposed')
    this.prologue.push(
      [`const ${exposed} = {}${this.semicolon}`],
      [`defineExpose(${exposed})${this.semicolon}`],
    )
    return [...lines, [`Object.assign(${exposed}, ${object})${this.semicolon}`]]
  }
}
