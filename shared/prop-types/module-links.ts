import type { Node, StringLiteral } from '@babel/types'
import type { SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import type { VueCompiler } from '../project/vue-compiler.js'

export type ParserPlugins = NonNullable<SFCScriptCompileOptions['babelParserPlugins']>

/** Stands for every name. */
export const ALL = '*'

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
  /** The offset of the first character of each specifier. */
  readonly specifierStarts: number[] = []

  get leadsElsewhere(): boolean {
    return (
      this.stars.length + this.inline.length > 0 || [...this.mentioned].some((name) => this.named.has(name))
    )
  }

  note(node: Node, parent: Node | null, offset: number): void {
    const specifierOf = (source: StringLiteral): string => {
      this.specifierStarts.push(offset + source.start! + 1)
      return source.value
    }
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

function nameOf(node: { name: string } | StringLiteral): string {
  return 'name' in node ? node.name : node.value
}

/** Offsets count in the whole component. Nothing comes of a script that cannot be parsed. */
export function linksOfBlocks(
  blocks: (SFCScriptBlock | null)[],
  compiler: VueCompiler,
  plugins: ParserPlugins,
): ModuleLinks | undefined {
  const scripts = blocks.filter((block) => block !== null)
  return linksOf(
    scripts.map(({ content, lang = 'js', loc }) => ({
      code: content,
      name: `.${lang}`,
      offset: loc.start.offset,
    })),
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
  if (!file.endsWith('.vue')) return linksOf([{ code: text, name: file, offset: 0 }], compiler, plugins)
  const { script, scriptSetup } = compiler.parse(text, { sourceMap: false }).descriptor
  return linksOfBlocks([script, scriptSetup], compiler, plugins)
}

function linksOf(
  scripts: { code: string; name: string; offset: number }[],
  { babelParse, walk }: VueCompiler,
  extraPlugins: ParserPlugins,
): ModuleLinks | undefined {
  const links = new ModuleLinks()
  const hasDecorators = extraPlugins.flat().includes('decorators')
  for (const { code, name, offset } of scripts) {
    const plugins: ParserPlugins = [['typescript', { dts: /\.d\.[cm]?ts$/.test(name) }], ...extraPlugins]
    if (!hasDecorators) plugins.push('decorators-legacy')
    if (name.endsWith('x')) plugins.push('jsx')
    try {
      const { program } = babelParse(code, {
        sourceType: 'module',
        attachComment: false,
        plugins,
      })
      walk(program, { enter: (node: Node, parent: Node | null) => links.note(node, parent, offset) })
    } catch {
      return undefined
    }
  }
  return links
}
