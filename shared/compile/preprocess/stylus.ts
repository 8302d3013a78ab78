import path from 'node:path'
import { ForeignError } from '../../diagnostics/report.js'
import type { SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../../state/compile-task.js'
import { loadPreprocessor, type Preprocessed, type StyleJob } from './preprocessor.js'

type Stylus = (text: string, options: object) => { render(): string; deps(): string[]; sourcemap?: SourceMap }

export function stylus({ text, file, lang, options, folders }: StyleJob, task: CompileTask): Preprocessed {
  const { inputs, settings } = task
  const create = loadPreprocessor<Stylus>(['stylus'], `<style lang="${lang}">`, task)
  const start = (): ReturnType<Stylus> =>
    create(text, {
      ...options,
      filename: file,
      // Stylus would keep parsed imports for the life of the process.
      cache: false,
      paths: [...folders, ...((options.paths as string[] | undefined) ?? [])],
      sourcemap: settings.sourceMap && { comment: false },
    })
  try {
    for (const each of start().deps()) inputs.isFile(path.resolve(each))
  } catch {
    // Rendering meets the same fault, and describes it better.
  }
  try {
    const renderer = start()
    const css = renderer.render()
    const sources = renderer.sourcemap?.sources.map((name) => path.resolve(name)) ?? []
    const sourcesContent = sources.map((name) => inputs.read(name)?.savedText ?? null)
    return { css, map: renderer.sourcemap && { ...renderer.sourcemap, sources, sourcesContent } }
  } catch (thrown) {
    const { message } = thrown as Error
    const [, where = file, line, column, reason = message] =
      /^(.+):(\d+):(\d+)\n[^]*?\n\n(.+)/.exec(message) ?? []
    const missing = /failed to locate @\w+ file (.+)/.exec(reason)?.[1]
    inputs.isFile(path.resolve(where))
    if (missing) inputs.isFile(path.resolve(path.dirname(where), missing))
    const position = line ? { line: Number(line), column: Number(column) - 1 } : undefined
    throw new ForeignError(reason, position, path.resolve(where))
  }
}
