import type { BlockAddress, LoadedComponent } from '../compile/compiled-component.js'
import * as say from '../messages/catalogue/index.js'
import { type Diagnostic, headline } from '../messages/diagnostic.js'
import { SetupError } from '../messages/thrown.js'
import type { Dependencies } from '../project/host.js'
import type { SourceFile } from '../source/source-file.js'
import type { TaskRunner } from '../tasks/task-runner.js'
import { CustomBlock } from './custom-block.js'
import { failedModule, type Linker, mainModule } from './main-module.js'
import { ScriptBlock } from './script-block.js'
import { StyleBlock } from './style-block.js'
import { TemplateBlock } from './template-block.js'

export type Block = ScriptBlock | TemplateBlock | StyleBlock | CustomBlock

/** A component that has been compiled, or has failed to. It answers for each of its modules. */
export class Component {
  readonly id: string
  readonly source: SourceFile
  /** The same array for as long as the compiled result is the same. */
  readonly diagnostics: Diagnostic[]
  readonly dependencies: Dependencies
  readonly script?: ScriptBlock
  /** Absent if it was compiled into the script. */
  readonly template?: TemplateBlock
  readonly styles: StyleBlock[]
  readonly customBlocks: CustomBlock[]

  constructor(
    private readonly loaded: LoadedComponent,
    private readonly runner: TaskRunner,
  ) {
    const { script, template, styles, customBlocks } = loaded
    this.id = loaded.id
    this.source = loaded.source
    this.diagnostics = loaded.diagnostics
    this.dependencies = loaded.dependencies
    this.script = script && new ScriptBlock(script, 0, loaded, runner)
    this.template = template?.isInlined === false ? new TemplateBlock(template, 0, loaded, runner) : undefined
    this.styles = styles.map((style, index) => new StyleBlock(style, index, loaded, runner))
    this.customBlocks = customBlocks.map((block, index) => new CustomBlock(block, index, loaded, runner))
  }

  /** The module that an import of the `.vue` file means. After an error, it throws that. */
  main(linker: Linker): string {
    const error = this.diagnostics.find(({ severity }) => severity === 'error')
    return error
      ? failedModule(this.loaded, linker, headline(error))
      : mainModule(this.loaded, this.runner, linker)
  }

  find({ type, index }: BlockAddress): Block | undefined {
    return type === 'style' ? this.styles[index] : type === 'custom' ? this.customBlocks[index] : this[type]
  }

  block(address: BlockAddress): Block {
    const block = this.find(address)
    if (block) return block
    throw new SetupError(say.fileNotFound.block(this.source.path, address.type, address.index))
  }
}
