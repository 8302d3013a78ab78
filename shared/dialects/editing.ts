import type { ParsedFile } from './parsed-file.js'
import type { Editor } from './text/editor.js'

/** The part of an `Edit` that is enough to lay code out. */
export interface Editing {
  readonly file: ParsedFile
  readonly editor: Editor
}
