// TypeScript reads no `.vue` file, so it is given a module made of the few statements that a type needs. Each keeps
// its offset in the component, and what is added comes after them.
import type { SFCDescriptor } from '@vue/compiler-sfc'
import type * as ts from 'typescript'
import type { TypeScript } from './find-typescript.js'

/** The function that has the component's type parameters, and in it an alias for each macro's type. */
export const SETUP = '__setup'
export const aliasAt = (offset: number): string => `__type${offset}`

/** Ends the module of a component whose script may hold JSX. */
export const JSX_MARK = '// jsx'

const OVERLOADS = Array.from({ length: 24 }, (_, index) => `E${index}`)
const COMPONENT_TYPES = `
type __Defaulted<P, K> = P extends unknown ? { [N in keyof P as Exclude<N, K>]: P[N] } & { [N in keyof P as Extract<N, K>]?: P[N] } : never
type __Events<T> = T extends { ${OVERLOADS.map((name) => `(name: infer ${name}, ...rest: any[]): any`).join('; ')} } ? ${OVERLOADS.join(' | ')} : keyof T
type __Listeners<E> = { [N in E & string as \`on\${Capitalize<N>}\`]?: (...args: any[]) => any }
type __Instance = ReturnType<typeof ${SETUP}>
export default null! as (new () => __Instance) & ((props: __Instance['$props']) => any)`

export class ComponentText {
  private readonly file: ts.SourceFile
  private readonly calls: ts.CallExpression[] = []

  constructor(
    private readonly ts: TypeScript,
    private readonly descriptor: SFCDescriptor,
  ) {
    const blocks = [descriptor.script, descriptor.scriptSetup].filter((block) => block !== null)
    const text = placed(blocks.map(({ loc, content }) => [loc.start.offset, content]))
    const name = blocks.some(({ lang }) => lang?.endsWith('x')) ? 'script.tsx' : 'script.ts'
    this.file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true)
    const findMacros = (node: ts.Node): void => {
      if (ts.isCallExpression(node) && /^define(Props|Emits|Model)$/.test(node.expression.getText()))
        this.calls.push(node)
      else if (!ts.isBlock(node)) ts.forEachChild(node, findMacros)
    }
    for (const statement of this.file.statements) if (this.isInSetup(statement)) findMacros(statement)
  }

  /** A module with the types of the component's macros. */
  forQuestions(): string {
    return this.module([], '', '')
  }

  /** The module that an import of the component gets. */
  forImporters(): string {
    const { ts } = this
    const { script, scriptSetup } = this.descriptor
    const exported = this.file.statements.filter(
      (each) => ts.isExportDeclaration(each) || /^export\b(?!\s+default)/.test(each.getText()),
    )
    if (scriptSetup) return this.module(exported, this.instance(), COMPONENT_TYPES)
    if (script?.src) return `export * from '${script.src}'\nexport { default } from '${script.src}'`
    const last = this.file.statements.find((each) => /^export\s+default\b/.test(each.getText()))
    const options = last && ts.isExportAssignment(last) && ts.isObjectLiteralExpression(last.expression)
    if (last && !options) return this.module([...exported, last], '', '')
    return this.module(exported, '', `export default __define(${options ? last.expression.getText() : '{}'})`)
  }

  /** Statements that return what `InstanceType` gives: `$props` as a parent may pass them, and `$emit`. */
  private instance(): string {
    const { ts } = this
    const options: string[] = []
    const props = ["InstanceType<typeof __options>['$props']"]
    let emit = 'null! as (...args: any[]) => void'
    for (const call of this.calls) {
      const macro = call.expression.getText()
      const type = call.typeArguments && aliasAt(call.getStart())
      const [first] = call.arguments
      if (macro === 'defineModel') {
        const name = first && ts.isStringLiteralLike(first) ? first.text : 'modelValue'
        const last = call.arguments.at(-1)
        const given = last && ts.isObjectLiteralExpression(last) ? last.getText() : '{}'
        const value = type ?? `import('vue').ExtractPropTypes<{ value: typeof __model${call.pos} }>['value']`
        if (!type) options.push(`const __model${call.pos} = ${given}`)
        const mark = /\brequired\s*:\s*true\b/.test(given) ? '' : '?'
        props.push(
          `{ ${JSON.stringify(name)}${mark}: ${value} }`,
          `__Listeners<${JSON.stringify(`update:${name}`)}>`,
        )
      } else if (macro === 'defineEmits') {
        emit = call.getText()
        if (type) props.push(`__Listeners<__Events<${type}>>`)
      } else if (type) props.push(`__Defaulted<${type}, ${this.defaultsOf(call)}>`)
    }
    const runtime = this.calls
      .filter(
        (call) => !call.typeArguments && call.arguments[0] && call.expression.getText() !== 'defineModel',
      )
      .map((call) => `${call.expression.getText().slice(6).toLowerCase()}: ${call.arguments[0].getText()}`)
    return [
      ...options,
      `const __options = __define({ ${runtime.join(', ')} }), __emit = ${emit}`,
      `return null! as { $props: ${props.join(' & ')}; $emit: typeof __emit }`,
    ].join('\n')
  }

  /** A type for the names of the props that have a default. */
  private defaultsOf({ parent }: ts.CallExpression): string {
    const { ts } = this
    const defaults = ts.isCallExpression(parent) ? parent.arguments[1] : undefined
    if (defaults && ts.isIdentifier(defaults)) return `keyof typeof ${defaults.text}`
    const names: (ts.Node | undefined)[] = []
    const spread: string[] = []
    for (const each of defaults && ts.isObjectLiteralExpression(defaults) ? defaults.properties : []) {
      if (ts.isSpreadAssignment(each) && ts.isIdentifier(each.expression))
        spread.push(`keyof typeof ${each.expression.text}`)
      names.push(each.name)
    }
    if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
      for (const each of parent.name.elements)
        if (each.initializer) names.push(each.propertyName ?? each.name)
    const literals = names.map((name) => (name && 'text' in name ? JSON.stringify(name.text) : 'never'))
    return ['never', ...literals, ...spread].join(' | ')
  }

  private module(roots: ts.Statement[], result: string, ending: string): string {
    const { ts, file } = this
    const aliases = this.calls.flatMap((call) =>
      call.typeArguments?.length
        ? `type ${aliasAt(call.getStart())} = ${call.typeArguments[0].getFullText()};`
        : [],
    )
    const generic = this.descriptor.scriptSetup?.attrs.generic
    const head = `function ${SETUP}${typeof generic === 'string' ? `<${generic}>` : ''}() {`
    const kept = this.neededBy([head, ...aliases, result, ending].join('\n'), roots)
    const textOf = (statements: ts.Statement[]): string =>
      placed(statements.map((each) => [each.getStart(), each.getText()]))
    // Only in the function do the component's own types see its type parameters.
    const inner = generic ? kept.filter((each) => this.isInSetup(each) && !ts.isImportDeclaration(each)) : []
    const text = [
      textOf(kept).padEnd(file.end, '\n'),
      head,
      textOf(inner),
      ...aliases,
      result,
      '}',
      ending,
    ].join('\n')
    // Vue's types declare the macros too.
    const usesVue = /\b(__define|define[A-Z]\w+)\s*[(<]/.test(text)
    return `${text}\n${usesVue ? "import { defineComponent as __define } from 'vue'" : 'export {}'}\n${file.fileName.endsWith('x') ? JSX_MARK : ''}`
  }

  /** The statements that declare a word of `text`, and so on, with those that may declare globals. */
  private neededBy(text: string, roots: ts.Statement[]): ts.Statement[] {
    const { ts } = this
    const byName = new Map<string, ts.Statement[]>()
    const kept = new Set(roots)
    for (const statement of this.file.statements) {
      const declare = (node: ts.Node): void => {
        const { name } = node as ts.NamedDeclaration
        if (name && ts.isIdentifier(name))
          byName.set(name.text, [...(byName.get(name.text) ?? []), statement])
        if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) declare(node.name)
        else if (!name || ts.isImportClause(node)) ts.forEachChild(node, declare)
      }
      if (
        /^(declare\s+(global|module)\b|import\s*['"](?!.*\.(css|s[ac]ss|less|styl)\b))/.test(
          statement.getText(),
        )
      )
        kept.add(statement)
      else if (ts.isImportDeclaration(statement) || ts.isVariableStatement(statement) || 'name' in statement)
        declare(statement)
    }
    const keepNamedIn = (code: string): void => {
      for (const [word] of code.matchAll(/[\p{ID_Continue}$]+/gu))
        for (const each of byName.get(word) ?? []) kept.add(each)
    }
    keepNamedIn(text)
    for (const statement of kept) if (!ts.isImportDeclaration(statement)) keepNamedIn(statement.getText())
    return this.file.statements.filter((statement) => kept.has(statement))
  }

  private isInSetup(node: ts.Node): boolean {
    const { start, end } = this.descriptor.scriptSetup?.loc ?? {}
    return start !== undefined && node.getStart() >= start.offset && node.end <= end!.offset
  }
}

/** Line breaks fill the gaps, so that no statement runs on into the next. */
function placed(pieces: [offset: number, text: string][]): string {
  return pieces
    .sort(([a], [b]) => a - b)
    .reduce((text, [offset, piece]) => text.padEnd(offset, '\n') + piece, '')
}
