import type { MagicString } from '@vue/compiler-sfc'
import type { Message } from '../messages/message.js'
import { problemAt, type Problem, type RewriteOptions } from './contract.js'
import type { ParsedFile } from './parsed-file.js'
import { Imports } from './script/imports.js'
import { OUT_OF_THE_WAY, unparsedUses } from './sfc/unparsed-uses.js'
import type { Span } from './text/spans.js'
import { isVariableName } from './text/spelling.js'
import { TextEditor } from './text/text-editor.js'

/** One round of changes to a parsed file, and the problems that it met. */
export class Pass {
  readonly editor: TextEditor
  readonly problems: Problem[] = []
  readonly imports: Imports
  private readonly namesGiven = new Set<string>()
  private readonly nextSuffix = new Map<string, number>()
  private isUsedUnparsed?: (name: string) => boolean

  constructor(
    readonly file: ParsedFile,
    readonly options: Omit<RewriteOptions, 'filename' | 'dialects'> = { purpose: 'build' },
    makeImports = (pass: Pass) => new Imports(pass),
  ) {
    this.editor = new TextEditor(file.text)
    this.imports = makeImports(this)
  }

  /** After an error, none of the changes of this pass are kept. */
  report(where: Span, message: Message): void {
    this.problems.push(problemAt(where, message))
  }

  get isRefused(): boolean {
    return this.problems.some(({ severity }) => severity === 'error')
  }

  /** Whether the template or a style may look for a top-level variable of this name. */
  mayBeUsed(name: string): boolean {
    // A build reads no `src` file: the names that it picks must still fit after a hot update of that file.
    const { purpose, readLinked } = this.options
    this.isUsedUnparsed ??= unparsedUses(this.file, purpose === 'migration' ? readLinked : undefined)
    return this.file.template.mentions(name) || this.isUsedUnparsed(name)
  }

  /** The name `wanted`, with a suffix if the scripts, the template or a style may use it already. */
  freshName(wanted: string): string {
    const isFree = (name: string) =>
      isVariableName(name) &&
      !this.file.analysis.names.has(name) &&
      !this.mayBeUsed(name) &&
      !this.namesGiven.has(name)
    const stem = wanted.replace(/\P{ID_Continue}/gu, '').replace(/^(?=\d|$)/, '_')
    let suffix = this.nextSuffix.get(wanted) ?? 2
    let name = wanted
    while (!isFree(name)) {
      const numbered = `${stem}${suffix++}`
      name = this.mayBeUsed(numbered) ? numbered + OUT_OF_THE_WAY : numbered
    }
    this.nextSuffix.set(wanted, suffix)
    this.namesGiven.add(name)
    return name
  }

  apply(output?: MagicString): MagicString {
    this.imports.write()
    return this.editor.apply(output)
  }
}
