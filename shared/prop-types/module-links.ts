import type { Node, StringLiteral } from '@babel/types'
import type { SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import type { VueCompiler } from '../project/vue-compiler.js'
import { hideDots, showDots } from './hidden-dots.js'

export type ParserPlugins = NonNullable<SFCScriptCompileOptions['babelParserPlugins']>

/** Stands for every name. */
export const ALL = '*'

/** The keys of a syntax tree's node that say how it was written, and not what it means. */
export const LAYOUT = new Set(
  'start end loc range extra leadingComments trailingComments innerComments'.split(' '),
)

export interface Link {
  specifier: string
  imported: string
}

/** How a file's types lead to other files. */
export class ModuleLinks {
  /** Imports and named re-exports, by the name that they have here. */
  readonly named = new Map<string, Link[]>()
  /** The specifiers of `export *`. */
  readonly stars: string[] = []
  /** Types written as `import('…')`. */
  readonly inline: Link[] = []
  readonly declared = new Set<string>()
  /** Every name that the declarations may refer to. */
  readonly mentioned = new Set<string>()

  get leadsElsewhere(): boolean {
    return (
      this.stars.length + this.inline.length > 0 || [...this.mentioned].some((name) => this.named.has(name))
    )
  }

  /** Vue reads no type inside a function's body, and hangs other files' nodes on keys that start with `_`. */
  visit(value: unknown, parent?: Node): this {
    if (Array.isArray(value)) for (const each of value) this.visit(each, parent)
    else if (isNode(value) && value.type !== 'BlockStatement') {
      this.note(value, parent)
      for (const key of Object.keys(value)) {
        const child: unknown = value[key as keyof Node]
        if (typeof child === 'object' && key[0] !== '_' && !LAYOUT.has(key)) this.visit(child, value)
      }
    }
    return this
  }

  private note(node: Node, parent?: Node): void {
    if ('id' in node && node.id?.type === 'Identifier') this.declared.add(node.id.name)
    if (node.type === 'Identifier' && /^(TS|ExportDefault)/.test(parent!.type)) this.mentioned.add(node.name)
    else if (node.type === 'ExportDefaultDeclaration') this.declared.add('default')
    else if (node.type === 'ExportAllDeclaration') this.stars.push(specifierOf(node.source))
    else if (node.type === 'TSImportType') {
      const imported = node.qualifier?.type === 'Identifier' ? node.qualifier.name : ALL
      if (node.argument.type === 'StringLiteral')
        this.inline.push({ specifier: specifierOf(node.argument), imported })
    } else if (node.type === 'ImportDeclaration') {
      const specifier = specifierOf(node.source)
      for (const each of node.specifiers) {
        const whole = each.type === 'ImportDefaultSpecifier' ? 'default' : ALL
        this.add(each.local.name, specifier, each.type === 'ImportSpecifier' ? nameOf(each.imported) : whole)
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      const specifier = node.source ? specifierOf(node.source) : undefined
      for (const each of node.specifiers) {
        const local = each.type === 'ExportSpecifier' ? nameOf(each.local) : ALL
        const exported = nameOf(each.exported)
        if (specifier !== undefined) {
          // Older Vues know a re-export by the name that it had before.
          for (const name of new Set([exported, local])) this.add(name, specifier, local)
        } else if (local !== exported) {
          this.declared.add(exported)
          this.mentioned.add(local)
        }
      }
    }
  }

  private add(name: string, specifier: string, imported: string): void {
    this.named.set(name, [...(this.named.get(name) ?? []), { specifier, imported }])
  }
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value
}

function specifierOf(source: StringLiteral): string {
  return showDots(source.value)
}

function nameOf(node: { name: string } | StringLiteral): string {
  return 'name' in node ? node.name : node.value
}

/** Nothing comes of a script that cannot be parsed. */
export function linksOfBlocks(
  blocks: (SFCScriptBlock | null)[],
  compiler: VueCompiler,
  plugins: ParserPlugins,
): ModuleLinks | undefined {
  const scripts = blocks.filter((block) => block !== null)
  return linksOf(
    scripts.map(({ content, lang = 'js' }) => ({ code: content, name: `.${lang}` })),
    compiler,
    plugins,
  )
}

export function linksOfFile(
  file: string,
  text: string,
  compiler: VueCompiler,
  plugins: ParserPlugins,
): ModuleLinks | undefined {
  if (!file.endsWith('.vue')) return linksOf([{ code: text, name: file }], compiler, plugins)
  // Vue has just parsed this very text, so the result comes from its cache.
  const { script, scriptSetup } = compiler.parse(hideDots(text)).descriptor
  return linksOfBlocks([script, scriptSetup], compiler, plugins)
}

function linksOf(
  scripts: { code: string; name: string }[],
  compiler: VueCompiler,
  plugins: ParserPlugins,
): ModuleLinks | undefined {
  const bodies = scripts.map(({ code, name }) => parseTypes(code, name, compiler, plugins, false))
  return bodies.includes(undefined) ? undefined : new ModuleLinks().visit(bodies)
}

/** Gives nothing for a script that cannot be parsed. */
export function parseTypes(
  code: string,
  name: string,
  { babelParse }: VueCompiler,
  extraPlugins: ParserPlugins,
  attachComment = true,
): Node[] | undefined {
  const plugins: ParserPlugins = [['typescript', { dts: /\.d\.[cm]?ts$/.test(name) }], ...extraPlugins]
  if (!extraPlugins.flat().includes('decorators')) plugins.push('decorators-legacy')
  if (name.endsWith('x')) plugins.push('jsx')
  try {
    return babelParse(code, { sourceType: 'module', attachComment, plugins }).program.body
  } catch {
    return undefined
  }
}
