import type { CustomOutline } from '../compile/compiled-component.js'
import type { Output } from '../project/host.js'
import { BaseBlock } from './block.js'
import { fileModule } from './file-module.js'

export class CustomBlock extends BaseBlock<CustomOutline> {
  readonly type = 'custom'
  readonly name = this.outline.name

  /** Its content, as it was written. */
  toModule(): Output {
    if (!this.isExternal) return { code: this.outline.content, diagnostics: [] }
    return {
      ...fileModule('custom', this.source, this.runner),
      dependencies: { files: [this.file], missing: [] },
    }
  }
}
