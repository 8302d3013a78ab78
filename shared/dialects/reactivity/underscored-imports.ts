import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { Imports } from '../script/imports.js'
import { isDeclaredAsExport, renameBinding } from '../script/rename.js'
import type { Binding } from '../script/scope.js'

/** For `transformAST`, whose caller imports each helper as `_name`. */
export class UnderscoredImports extends Imports {
  declare protected readonly pass: Pass
  private readonly used = new Set<string>()

  override helper(name: string): string {
    this.used.add(name)
    return `_${name}`
  }

  override type(name: string): string {
    return `import('vue').${name}`
  }

  override get helpers(): string[] {
    return [...this.used]
  }

  /** The helpers' names are fixed, so the program's own variables of those names give way. */
  renameRivals(refVariables: ReadonlySet<Binding>): void {
    const { pass } = this
    for (const binding of pass.file.analysis.allBindings()) {
      const { name, declarations } = binding
      if (!name.startsWith('_') || !this.used.has(name.slice(1))) continue
      const isSpeltOut = ({ node }: { node: Node }) => pass.file.analysis.isShorthand(node)
      if (
        isDeclaredAsExport(pass, binding) ||
        (refVariables.has(binding) && binding.references.some(isSpeltOut))
      ) {
        pass.report(declarations[0], say.cannotRewrite.helperName(name))
      } else renameBinding(pass, binding, pass.freshName(name))
    }
  }
}
