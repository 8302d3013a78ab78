import type { MagicString } from '@vue/compiler-sfc'
import type { Problem, RewriteOptions } from './contract.js'
import { Edit } from './edit.js'
import { ParsedFile, type FileKind } from './parsed-file.js'
import { offsetTracer } from './text/source-map.js'

/** A file on its way to today's syntax. Each edit starts from a fresh parse of what the last one left. */
export class Draft {
  readonly steps: MagicString[] = []
  readonly problems: Problem[] = []
  private parsed?: ParsedFile

  constructor(
    public text: string,
    readonly options: RewriteOptions,
    readonly kind: FileKind,
  ) {}

  get file(): ParsedFile {
    return (this.parsed ??= ParsedFile.of(this.text, this.kind, this.options))
  }

  /** Keeps the changes, and returns true, unless `change` refuses. */
  edit(change: (edit: Edit) => void): boolean {
    const edit = new Edit(this.file, this.options)
    change(edit)
    this.report(edit.problems)
    if (edit.isRefused) return false
    const step = edit.apply()
    const text = step.toString()
    if (text !== this.text) {
      this.steps.push(step)
      this.text = text
      this.parsed = undefined
    }
    return true
  }

  /** Takes offsets in the present text, and keeps them as offsets in the first. */
  report(problems: readonly Problem[]): void {
    if (problems.length === 0) return
    const trace = offsetTracer(this.steps)
    for (const problem of problems) this.problems.push({ ...problem, offset: trace(problem.offset) })
  }
}
