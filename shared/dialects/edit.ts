import type { MagicString } from '@vue/compiler-sfc'
import type { Problem, RewriteOptions } from './contract.js'
import type { ParsedFile } from './parsed-file.js'
import { Imports } from './script/imports.js'
import { Editor } from './text/editor.js'
import type { Span } from './text/layout.js'
import { isVariableName } from './text/spelling.js'

/** One round of changes to a parsed file, and the problems that it met. */
export class Edit {
  readonly editor: Editor
  readonly problems: Problem[] = []
  readonly imports: Imports
  private readonly namesGiven = new Set<string>()
  private readonly nextSuffix = new Map<string, number>()

  constructor(
    readonly file: ParsedFile,
    readonly options: Omit<RewriteOptions, 'filename' | 'dialects'> = { purpose: 'build' },
    makeImports = (edit: Edit) => new Imports(edit),
  ) {
    this.editor = new Editor(file.text)
    this.imports = makeImports(this)
  }

  refuse(where: Span, message: string): void {
    this.problems.push({ severity: 'error', message, offset: where.start! })
  }

  warn(where: Span, message: string): void {
    this.problems.push({ severity: 'warning', message, offset: where.start! })
  }

  get isRefused(): boolean {
    return this.problems.some(({ severity }) => severity === 'error')
  }

  /** `wanted`, with a number after it if the scripts or the template already use it. */
  freshName(wanted: string): string {
    const { analysis, template } = this.file
    const isFree = (name: string) =>
      isVariableName(name) &&
      !analysis.names.has(name) &&
      !template.mentions(name) &&
      !this.namesGiven.has(name)
    let name = wanted
    let suffix = this.nextSuffix.get(wanted) ?? 2
    while (!isFree(name))
      name = `${wanted.replace(/\P{ID_Continue}/gu, '').replace(/^(?=\d|$)/, '_')}${suffix++}`
    this.nextSuffix.set(wanted, suffix)
    this.namesGiven.add(name)
    return name
  }

  apply(output?: MagicString): MagicString {
    this.imports.write()
    return this.editor.apply(output)
  }
}
