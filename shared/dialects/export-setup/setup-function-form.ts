import type { Node, Statement } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { addProperties } from '../script/component-options.js'
import { insertAfter, insertAtEnd, objectLiteral, placeBefore } from '../script/new-lines.js'
import { calleeName, propertyNamed } from '../script/nodes.js'
import { ownSpan, removeStatement, spanWithComments } from '../script/statements.js'
import { commaAfter } from '../text/comma-lists.js'
import { commentsIn, skipSpacesBack, startOfOwnLine } from '../text/layout.js'
import { between, coveredBy, gapsAround, textOf, trimmed, type Span } from '../text/spans.js'
import { camelize } from '../text/spelling.js'
import type { Piece } from '../text/text-editor.js'
import type { EarlySetup } from './early-setup.js'
import { asProperty, isValueExport, removeNamedExports } from './exports.js'
import { indentableLines } from './indentation.js'
import { macrosToOptions, refuseLocals, type LoweredMacros } from './macros-to-options.js'
import { registerComponents, registerDirectives } from './registrations.js'

/** Writes an export-style script as a plain `<script>`, whose `setup()` returns the exports. */
export class SetupFunctionForm {
  private readonly indent: string
  private readonly lowered: LoweredMacros

  constructor(
    private readonly pass: Pass,
    private readonly setup: EarlySetup,
  ) {
    this.indent = pass.file.style.indent
    this.lowered = macrosToOptions(pass, setup)
  }

  write(findsUnprefixed: boolean): void {
    const { pass, setup, lowered } = this
    const { file } = pass
    const starNames = this.importStars()
    const directives = registerDirectives(pass, setup, findsUnprefixed)
    this.register('components', registerComponents(pass, setup, starNames))
    this.register('directives', directives.entries)
    removeNamedExports(pass)
    for (const statement of lowered.spent) removeStatement(pass, statement)

    const isList = (node: Node) =>
      node.type === 'ExportNamedDeclaration' && isValueExport(node) && !node.declaration && !node.source
    const isGone = (node: Node) => node === setup.defaultExport || lowered.spent.has(node) || isList(node)
    const staysOutside = (node: Node) => directives.hoisted.has(node) || this.belongsToModule(node)
    const statements = setup.script.program.body
    const body = statements.filter((node) => !isGone(node) && !staysOutside(node))
    const late = statements.filter(
      (node) => !isGone(node) && staysOutside(node) && node.start! > (body[0]?.start ?? Infinity),
    )
    const lateSpans = late.map((node) => spanWithComments(file, node))
    for (const span of lateSpans) pass.editor.removeWithLines(span)

    const preamble = [
      ...lateSpans.map((span) => [span]),
      ...(late.length > 0 ? [[]] : []),
      ...this.takePlainScript(),
    ]
    const { opening, closing } = this.optionsAround([
      ...starNames.map((name) => `...${name}`),
      ...setup.exports.map((entry) => asProperty(file, entry)),
    ])
    if (body.length === 0) return insertAtEnd(pass, setup.script, [...preamble, ...opening, ...closing])

    const { offset, pieces } = placeBefore(file, body[0], [...preamble, ...opening])
    pass.editor.insert(offset, pieces)
    const gone = statements
      .filter(isGone)
      .map((node) => (node === setup.defaultExport ? spanWithComments(file, node) : ownSpan(file.text, node)))
    this.indentBody(between(offset - 1, body.at(-1)!.end!), [...lateSpans, ...gone])
    insertAfter(pass, body.at(-1)!, [[], ...closing])
  }

  private belongsToModule(statement: Node): boolean {
    if (statement.type === 'ImportDeclaration' || statement.type === 'ExportAllDeclaration') return true
    if (statement.type === 'ExportNamedDeclaration' && (statement.source || !isValueExport(statement)))
      return true
    if (statement.type === 'ExportNamedDeclaration')
      return statement.declaration?.type === 'TSModuleDeclaration'
    if (/^TS(Module|ImportEquals)Declaration$/.test(statement.type)) return true
    if (!/^TS(Interface|TypeAlias)Declaration$/.test(statement.type))
      return 'declare' in statement && !!statement.declare
    const { analysis } = this.pass.file
    return analysis.referencesIn(statement).every(({ binding }) => binding?.scope !== analysis.topScope)
  }

  /** Turns each `export *` into an import, and returns their names. */
  private importStars(): string[] {
    return this.setup.stars.map(({ start, source }) => {
      const base = /([a-z][\w-]*?)(?:\/index)?(?:\.\w+)?$/i.exec(source.value)?.[1] ?? 'exported'
      const name = this.pass.freshName(camelize(base))
      this.pass.editor.replace(between(start!, source.start!), `import * as ${name} from `)
      return name
    })
  }

  private register(option: string, entries: readonly string[]): void {
    if (entries.length === 0) return
    const { pass, setup } = this
    const property = setup.options && propertyNamed(setup.options, option)
    if (property?.type !== 'ObjectProperty') {
      return void this.lowered.options.push([`${option}: `, objectLiteral(pass.file, entries, this.indent)])
    }
    addProperties(pass, property.value, entries)
    if (property.shorthand) pass.editor.prefix(property.start!, `${option}: `)
  }

  /** A component can have only one plain script, so the content of the old `<script>` moves into the new. */
  private takePlainScript(): Piece[][] {
    const { file, editor } = this.pass
    const { script } = file.blocks
    if (!script) return []
    const { defaultExport } = this.setup
    const own =
      defaultExport && !file.scriptAt(defaultExport).isSetup ? [spanWithComments(file, defaultExport)] : []
    const closingTagEnd = file.text.indexOf('>', script.content.end!) + 1
    editor.removeWithLines(between(script.openingTag.start!, closingTagEnd))
    const parts = gapsAround(script.content, own).map((gap) => trimmed(file.text, gap))
    return parts.filter(({ start, end }) => start! < end!).flatMap((part) => [[part], []])
  }

  /** The lines of the default export's options. A default export that is no literal goes under `extends`. */
  private givenOptions(): Piece[][] {
    const { file, editor } = this.pass
    const { defaultExport, options } = this.setup
    if (!defaultExport) return []
    refuseLocals(this.pass, defaultExport)
    if (!options) return [[this.indent, 'extends: ', defaultExport.declaration, ',']]
    const last = options.properties.at(-1)
    if (last && commaAfter(file.text, last) === undefined) editor.suffix(last.end!, ',')
    const inside = trimmed(file.text, between(options.start! + 1, options.end! - 1))
    return inside.start! < inside.end! ? [[this.indent, inside]] : []
  }

  /** A `declare` that says more than the options can, such as an event's payload, is kept as a comment. */
  private unsaidTypes(): Piece[][] {
    const { text } = this.pass.file
    const { declared, options } = this.setup
    const isRestated = (statement: Statement) =>
      declared.props?.statements.includes(statement) &&
      commentsIn(text, statement).length === 0 &&
      !(options && propertyNamed(options, 'props'))
    return declared.statements
      .filter((statement) => !isRestated(statement))
      .flatMap((statement) => textOf(text, statement).split(/\r?\n/))
      .map((line) => [`// ${line}`])
  }

  private optionsAround(returned: readonly string[]): Record<'opening' | 'closing', Piece[][]> {
    const { pass, setup, indent, lowered } = this
    const { file } = pass
    const { defaultExport, script, options } = setup
    const { semicolon } = file.style
    const comments: Piece[][] = []
    if (defaultExport) {
      const span = spanWithComments(file, defaultExport)
      const around = gapsAround(span, [ownSpan(file.text, defaultExport)]).map((gap) =>
        textOf(file.text, gap).trim(),
      )
      comments.push(...around.map((comment) => [comment]))
      pass.editor.removeWithLines(span)
    }
    // TypeScript learns the types of the parameters from `defineComponent`.
    const wasWrapped = options && calleeName(defaultExport!.declaration) === 'defineComponent'
    const wrapper = wasWrapped
      ? 'defineComponent'
      : script.language.typescript && pass.imports.helper('defineComponent', script.program)
    return {
      opening: [
        ...this.unsaidTypes(),
        ...comments,
        [wrapper ? `export default ${wrapper}({` : 'export default {'],
        ...this.givenOptions(),
        ...lowered.options.map((option) => [indent, ...option, ',']),
        [`${indent}${setup.isAsync ? 'async ' : ''}setup(${lowered.parameters.join(', ')}) {`],
      ],
      closing: [
        [`${indent}${indent}return ${objectLiteral(file, returned, indent + indent)}${semicolon}`],
        [`${indent}},`],
        [`${wrapper ? '})' : '}'}${semicolon}`],
      ],
    }
  }

  private indentBody(body: Span, leaving: readonly Span[]): void {
    const { file, editor } = this.pass
    const lineOf = ({ start, end }: Span) =>
      between(startOfOwnLine(file.text, start!) ?? skipSpacesBack(file.text, start!), end!)
    const isLeaving = coveredBy(leaving.map(lineOf))
    for (const start of indentableLines(file, body))
      if (!isLeaving(start)) editor.prefix(start, this.indent + this.indent)
  }
}
