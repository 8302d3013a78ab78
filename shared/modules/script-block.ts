import type { ScriptOutline } from '../compile/compiled-component.js'
import { namesInErasedTypes } from '../compile/script/erased-types.js'
import type { Output } from '../project/host.js'
import { FILE_START, mapLineByLine, withSource } from '../source/source-maps.js'
import { CodeBlock } from './code-block.js'
import { fileModule } from './file-module.js'

export class ScriptBlock extends CodeBlock<ScriptOutline> {
  readonly type = 'script'
  readonly compiledLang = this.lang

  toModule(): Output {
    if (!this.isExternal) return this.compiled()
    const { source, runner } = this
    const output = fileModule('script', source, runner)
    if (runner.settings.sourceMap)
      output.map ??= withSource(mapLineByLine(output.code, output.code, FILE_START), source)
    return { ...output, dependencies: { files: [source.path], missing: [] } }
  }

  /** The module for a tool that checks types: what the user wrote is left to be checked, and nothing else. */
  toCheckableModule(): Output {
    const { exemptGeneratedCode } =
      require('../compile/script/type-checked.js') as typeof import('../compile/script/type-checked.js')
    return exemptGeneratedCode(this.toModule(), this.owner, this.runner.startTask())
  }

  namesInErasedTypes(): Set<string> {
    return namesInErasedTypes(this.owner, this.runner.startTask())
  }
}
