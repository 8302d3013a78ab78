import type { ImportDeclaration, Node } from '@babel/types'
import type { RewriteOptions } from '../contract.js'
import { isVueModule } from '../dropped-names.js'
import { appendItems, commaAfter, removeItems } from '../text/comma-lists.js'
import { separatorLike, skipTrivia } from '../text/layout.js'
import { between } from '../text/spans.js'
import { capitalize, quoted } from '../text/spelling.js'
import type { Import } from './analysis.js'
import { COMPILER_MACROS } from './compiler-macros.js'
import { placeAfter, placeBefore } from './new-lines.js'
import type { Script } from './parse.js'
import { removeStatement, type FileAndEditor } from './statements.js'

interface Importer extends FileAndEditor {
  readonly options: Pick<RewriteOptions, 'purpose' | 'autoImports'>
  freshName(wanted: string): string
  mayBeUsed(name: string): boolean
}

/** Keeps a file's imports in step with a pass: Vue's helpers come in, and what fell out of use goes. */
export class Imports {
  /** The new specifiers, such as `ref as vueRef`, and the name that each imports. */
  private readonly added = new Map<string, string>()
  private readonly aliases = new Map<string, string>()
  private readonly dropped = new Set<Node>()
  private readonly users = new Set<Script>()

  constructor(
    protected readonly pass: Importer,
    private readonly from = 'vue',
  ) {}

  /** The name by which the code at `site` can reach one of Vue's functions. */
  helper(name: string, site: Node): string {
    const { analysis } = this.pass.file
    const scope = analysis.scopeOf(site)
    const imported = this.importsOf(name).find(
      ({ isType, binding }) => !isType && scope.lookUp(binding.name) === binding,
    )
    if (imported) return imported.binding.name
    if (this.pass.options.autoImports && !scope.lookUp(name)) return name
    const isTaken =
      scope.lookUp(name) ||
      analysis.topScope.lookUp(name) ||
      analysis.declaresType(name) ||
      !analysis.globalReferences(name).every(({ node }) => this.isAutoImported(node)) ||
      (!!this.pass.file.setupScript && this.pass.mayBeUsed(name))
    return this.add(name, isTaken ? this.aliasFor(name, `vue${capitalize(name)}`) : name, '', site)
  }

  /** The name of one of Vue's types. */
  type(name: string, site: Node): string {
    const [imported] = this.importsOf(name)
    if (imported) return imported.binding.name
    const { file, options } = this.pass
    const isDeclared =
      file.analysis.declaresType(name) || file.analysis.allBindings().some((binding) => binding.name === name)
    if (options.autoImports && !isDeclared) return name
    const isTaken = options.purpose === 'migration' ? isDeclared : file.analysis.names.has(name)
    return this.add(name, isTaken ? this.aliasFor(name, `Vue${name}`) : name, 'type ', site)
  }

  /** Removes a specifier, or a whole declaration. */
  drop(node: Node): void {
    this.dropped.add(node)
  }

  /** Early releases had the macros of `<script setup>` imported. Today Vue warns about that. */
  dropCompilerMacros(names = COMPILER_MACROS): void {
    for (const { name, binding, specifier } of this.pass.file.analysis.importsFromVue(names))
      if (binding.name === name) this.drop(specifier)
  }

  write(): void {
    if (this.added.size === 0 && this.dropped.size === 0) return
    const declarations = this.pass.file.scripts.flatMap(({ program }) => program.body).filter(isImport)
    const additions = [...this.added.keys()]
    const host = declarations.find(
      ({ source, importKind, specifiers }) =>
        source.value === this.from && importKind !== 'type' && specifiers.at(-1)?.type === 'ImportSpecifier',
    )
    if (additions.length > 0 && host) this.join(host, additions)
    else if (additions.length > 0) this.declare(additions)
    for (const declaration of declarations) this.prune(declaration)
  }

  /** Whether a global that has the name of one of Vue's functions is that function. A build need not guess. */
  private isAutoImported(node: Node): boolean {
    const { file, options } = this.pass
    const parent = file.analysis.parentOf(node)
    const isProbe = parent?.type === 'UnaryExpression' && parent.operator === 'typeof'
    return options.purpose === 'migration' && !isProbe && !file.analysis.isWritten(node)
  }

  private importsOf(wanted: string): Import[] {
    return this.pass.file.analysis.imports.filter(
      ({ name, from }) =>
        name === wanted && (from === this.from || (this.from === 'vue' && passesVueOn(from))),
    )
  }

  private aliasFor(name: string, wanted: string): string {
    if (!this.aliases.has(name)) this.aliases.set(name, this.pass.freshName(wanted))
    return this.aliases.get(name)!
  }

  private add(name: string, local: string, modifier: string, site: Node): string {
    this.added.set(modifier + (name === local ? name : `${name} as ${local}`), name)
    this.users.add(this.pass.file.scriptAt(site))
    return local
  }

  /** The names that were imported, as Vue exports them. */
  get helpers(): string[] {
    return [...new Set([...this.added].filter(([text]) => !text.startsWith('type ')).map(([, name]) => name))]
  }

  private join({ specifiers }: ImportDeclaration, additions: string[]): void {
    const { editor } = this.pass
    const vacated = specifiers.find((item) => item.type === 'ImportSpecifier' && this.dropped.has(item))
    if (!vacated) return appendItems(editor, specifiers.at(-1)!, additions)
    this.dropped.delete(vacated)
    editor.replace(vacated, additions.join(separatorLike(editor.text, vacated, ', ', ',')))
  }

  private declare(additions: string[]): void {
    const { quote, semicolon } = this.pass.file.style
    const users = [...this.users]
    const { body, sourceType } = (users.find(({ isSetup }) => !isSetup) ?? users[0]).program
    const from = quoted(this.from, quote)
    const list = additions.join(', ')
    const line =
      sourceType === 'script'
        ? `const { ${list.replaceAll(' as ', ': ')} } = require(${from})${semicolon}`
        : `import { ${list} } from ${from}${semicolon}`
    const firstOther = body.findIndex((statement) => !isImport(statement))
    const lastImport = body[(firstOther < 0 ? body.length : firstOther) - 1]
    const { file, editor } = this.pass
    const { offset, pieces } = lastImport
      ? placeAfter(file, lastImport, [[line]])
      : placeBefore(file, body[0], [[line], []])
    editor.lead(offset, pieces.join(''))
  }

  private prune(declaration: ImportDeclaration): void {
    const { editor } = this.pass
    const { specifiers } = declaration
    const kept = specifiers.filter((specifier) => !this.dropped.has(specifier))
    if (kept.length === specifiers.length && !this.dropped.has(declaration)) return
    if (kept.length === 0) return removeStatement(this.pass, declaration)
    if (kept.at(-1)!.type === 'ImportSpecifier') return removeItems(editor, specifiers, this.dropped)
    const last = specifiers.at(-1)!
    const closingBrace = skipTrivia(editor.text, (commaAfter(editor.text, last) ?? last.end! - 1) + 1)
    editor.remove(between(kept.at(-1)!.end!, last.type === 'ImportSpecifier' ? closingBrace + 1 : last.end!))
  }
}

/** Vue's own packages, vue-demi, and Nuxt's module of auto-imports. */
const passesVueOn = (from: string): boolean => isVueModule(from) || from === 'vue-demi' || from === '#imports'

const isImport = (node: Node): node is ImportDeclaration => node.type === 'ImportDeclaration'
