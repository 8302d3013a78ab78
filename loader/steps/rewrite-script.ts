import { type FileSystem, openProject, type Options, type Output } from '../../shared/index.js'
import { SourceFile } from '../../shared/source/index.js'
import { registerWith } from '../context.js'
import type { Context } from '../state.js'

/** Rewrites the dialects in one of the project's own scripts. It needs no state, so a worker can run it. */
export default function rewriteScriptLoader(this: Context, text: string, map?: never): void {
  const source = new SourceFile(this.resourcePath, text)
  const output = rewrite(this, source)
  registerWith(this, output)
  if (output.code === source.text) this.callback(null, text, map)
  else this.callback(null, output.code, output.map as never)
}

export function rewrite(context: Context, source: SourceFile): Output {
  const options = context.loaders[context.loaderIndex].options as Options
  const project = openProject(context.rootContext, context.fs as FileSystem)
  return project.build(options, { sourceMap: context.sourceMap }).file('script', source)
}
