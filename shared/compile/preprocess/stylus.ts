import path from 'node:path'
import * as say from '../../messages/catalogue/index.js'
import { StepError } from '../../messages/thrown.js'
import { withForwardSlashes } from '../../source/paths.js'
import type { SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { loadPreprocessor, type Preprocessed, type StyleJob } from './preprocessor.js'

interface Import {
  path: { first: { string?: string } }
  filename: string
  /** Set for a `@require`. */
  once?: boolean
}

interface Evaluator {
  visit(node: Import['path']): Import['path']
  visitImport(node: Import): unknown
}

interface Stylus {
  (text: string, options: object): { render(): string; deps(): string[]; sourcemap?: SourceMap }
  Evaluator: new () => Evaluator
  nodes: { String: new (text: string) => Import['path'] }
}

export function stylus(
  { text, file, lang, options, folders, findImport, wantsMap }: StyleJob,
  task: CompileTask,
): Preprocessed {
  const { inputs } = task
  const create = loadPreprocessor<Stylus>(['stylus'], `<style lang="${lang}">`, task)
  const loaded = new Set<string>()
  const evaluated: { path: string }[] = []
  const Evaluator = withBundlerImports(create, findImport)
  const start = (): ReturnType<Stylus> =>
    create(text, {
      Evaluator,
      ...options,
      filename: file,
      // Stylus lists here the files that it has read. If it fails, `deps()` finds those that it did not get to.
      _imports: evaluated,
      // Stylus would keep parsed imports for the life of the process.
      cache: false,
      paths: [...folders, ...((options.paths as string[] | undefined) ?? [])],
      sourcemap: wantsMap && { comment: false },
    })
  try {
    for (const each of start().deps()) loaded.add(path.resolve(each))
  } catch {
    // Rendering meets the same fault, and describes it better.
  }
  const noteLoaded = (): string[] =>
    [...new Set([...loaded, ...evaluated.map((each) => path.resolve(each.path))])].filter(
      (each) => inputs.isFile(each) && each !== file,
    )
  try {
    const renderer = start()
    const css = renderer.render()
    const sources = renderer.sourcemap?.sources.map((name) => path.resolve(name)) ?? []
    const sourcesContent = sources.map((name) => inputs.read(name)?.savedText ?? null)
    return {
      css,
      imports: noteLoaded(),
      map: renderer.sourcemap && { ...renderer.sourcemap, sources, sourcesContent },
    }
  } catch (thrown) {
    const { message } = thrown as Error
    const [, where = file, line, column, reason = message] =
      /^(.+):(\d+):(\d+)\n[^]*?\n\n(.+)/.exec(message) ?? []
    const missing = /failed to locate @\w+ file (.+)/.exec(reason)?.[1]
    loaded.add(path.resolve(where))
    noteLoaded()
    if (missing) inputs.isFile(path.resolve(path.dirname(where), missing))
    const position = line ? { line: Number(line), column: Number(column) - 1 } : undefined
    throw new StepError(say.preprocessorError.asGiven(reason), position, path.resolve(where))
  }
}

/** Stylus has no hook for imports but its evaluator. */
function withBundlerImports(create: Stylus, findImport: StyleJob['findImport']): Stylus['Evaluator'] {
  return class extends create.Evaluator {
    declare includeCSS?: boolean

    override visitImport(node: Import): unknown {
      const written = node.path
      const name = this.visit(written).first.string
      const found = name && findImport(name, path.resolve(node.filename))
      // A plain CSS import stays in the output, where a path of this machine has no place.
      if (found && (!found.endsWith('.css') || node.once || this.includeCSS))
        node.path = new create.nodes.String(withForwardSlashes(found))
      try {
        return super.visitImport(node)
      } finally {
        node.path = written
      }
    }
  }
}
