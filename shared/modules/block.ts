import path from 'node:path'
import type { BlockAddress, BlockOutline, LoadedComponent } from '../compile/compiled-component.js'
import type { Diagnostic } from '../messages/diagnostic.js'
import type { Message } from '../messages/message.js'
import { errorAt } from '../messages/report.js'
import type { Output } from '../project/host.js'
import type { Awaitable } from '../project/steps.js'
import { fromAttributes, type Parameter } from '../source/queries.js'
import type { Position, SourceFile } from '../source/source-file.js'
import { FILE_START } from '../source/source-maps.js'
import type { TaskRunner } from '../tasks/task-runner.js'

/** What every kind of block can tell of itself. */
export abstract class BaseBlock<Outline extends BlockOutline> implements BlockAddress {
  abstract readonly type: BlockAddress['type']
  // `BlockOutline` describes these fields.
  readonly lang: string
  readonly attrs: BlockOutline['attrs']
  readonly srcQuery: string
  readonly isExternal: boolean

  constructor(
    protected readonly outline: Outline,
    readonly index: number,
    readonly owner: LoadedComponent,
    protected readonly runner: TaskRunner,
  ) {
    this.lang = outline.lang
    this.attrs = outline.attrs
    this.srcQuery = outline.srcQuery ?? ''
    this.isExternal = Boolean(outline.src)
  }

  abstract toModule(): Awaitable<Output>

  /** The file that the content is written in: the component, or its `src`. */
  get file(): string {
    const { src } = this.outline
    return src ? path.resolve(this.runner.settings.root, src) : this.owner.source.path
  }

  get source(): SourceFile {
    return this.isExternal ? this.runner.workspace.snapshot.readOrThrow(this.file) : this.owner.source
  }

  /** Where the content starts in `source`. */
  get start(): Position {
    return this.isExternal ? FILE_START : this.outline.start
  }

  /** What a request for it says after its type, in the order that users' rules know. */
  parameters(): Parameter[] {
    return fromAttributes(this.attrs)
  }

  /** An error at its tag, or at a place in `source`. */
  error(message: Message, at?: Position): Diagnostic {
    const source = at ? this.source : this.owner.source
    return errorAt(message, source, at ?? this.outline.start, this.runner.settings.root)
  }
}
