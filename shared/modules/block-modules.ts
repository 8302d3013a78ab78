import path from 'node:path'
import type { Block, Generated, TemplateBlock } from '../compile/component.js'
import { ModernSource } from '../compile/modern-source.js'
import { preprocessTemplate } from '../compile/preprocess/preprocess-template.js'
import { preprocessThen } from '../compile/preprocess/preprocess-then.js'
import { type Diagnostic, messageOf } from '../messages/report.js'
import { rewriteComponent, rewriteTemplate } from '../dialects/index.js'
import { rewriteOptions } from '../options/meaning.js'
import { hashText, type Position, type SourceFile } from '../source/source-file.js'
import { FILE_START, mapLineByLine, shift, withSource } from '../source/source-maps.js'
import type { LoadedComponent } from '../tasks/load-component.js'
import type { Output } from '../project/host.js'
import type { Build } from '../tasks/task-runner.js'
import type { CompileTask } from '../compile/compile-task.js'
import { andThen, type Awaitable } from '../project/steps.js'
import { PROJECT_SCRIPT, scriptFileModule } from './file-modules.js'

/** The file that a block's content is written in: the component, or its `src` file. */
export function sourceOf(block: Block, loaded: LoadedComponent, { workspace }: Build): SourceFile {
  return block.src ? workspace.snapshot.readOrThrow(path.resolve(workspace.root, block.src)) : loaded.source
}

/** The script or the HTML template, which were compiled with the component. */
export function compiledModule(type: 'script' | 'template', loaded: LoadedComponent, build: Build): Output {
  const block = loaded.component[type]
  const output = block?.output
  const map = block && output?.map && withSource(output.map, sourceOf(block, loaded, build))
  return { code: output?.code ?? '', map, diagnostics: [], dependencies: loaded.dependencies }
}

/** The script, be it in the component or in a `src` file. */
export function scriptModule(loaded: LoadedComponent, build: Build): Output {
  const block = loaded.component.script!
  if (!block.src) return compiledModule('script', loaded, build)
  const source = sourceOf(block, loaded, build)
  const output = scriptFileModule(
    source,
    PROJECT_SCRIPT.test(source.path) ? build.options : {},
    build.settings,
  )
  if (build.settings.sourceMap)
    output.map ??= withSource(mapLineByLine(output.code, output.code, FILE_START), source)
  return { ...output, dependencies: { files: [source.path], missing: [] } }
}

/** The template's own text. Absent if the component's errors leave none. */
export function templateText(loaded: LoadedComponent, build: Build): string | undefined {
  const { template } = loaded.component
  if (!template?.output) return template?.content
  // HTML is compiled with its component, and not kept, since hardly any config asks for it.
  const { text, path: filename } = sourceOf(template, loaded, build)
  const options = rewriteOptions(filename, build.options)
  if (template.src) return rewriteTemplate(text, template.lang, options).code
  const modern = rewriteComponent(text, options)
  const { parseAfresh } =
    require('../compile/parse-component.js') as typeof import('../compile/parse-component.js')
  return parseAfresh(modern.code, filename, build.startTask()).descriptor.template?.content
}

/** From a position in the content of a template in another language, to one in its file. */
export function templateLocator(
  { src, start, content = '' }: TemplateBlock,
  source: SourceFile,
): (position: Position) => Position {
  return (position) => {
    const { line, column } = shift(src ? FILE_START : start, position)
    // Vue took the block's common indentation away.
    const indent = (source.lineAt(line)?.length ?? 0) - (content.split('\n')[position.line - 1]?.length ?? 0)
    return { line, column: position.line === 1 ? column : column + Math.max(0, indent) }
  }
}

/** The template in another language, now that a preprocessor has turned it into HTML. */
export function preprocessedTemplateModule(
  html: string,
  loaded: LoadedComponent,
  build: Build,
): Awaitable<Output> {
  const { component, query, dependencies } = loaded
  const block = component.template!
  const source = sourceOf(block, loaded, build)
  const run = (task: CompileTask): Generated & { diagnostics: Diagnostic[] } => {
    const { compileTemplate } =
      require('../compile/template/template.js') as typeof import('../compile/template/template.js')
    const { report } = task
    const offset = block.src ? 0 : source.offsetAt(block.start)
    const rest = source.text.slice(offset)
    const input = block.src ? rest : rest.split(/<\/template/i, 1)[0]
    const template = { html, file: new ModernSource(source, report), offset, input }
    const { diagnostics } = report
    try {
      return { ...compileTemplate(template, component, loaded.source.path, task), diagnostics }
    } catch (thrown) {
      report.error(messageOf(thrown), source, source.positionAt(offset))
      return { code: '', diagnostics }
    }
  }
  const hash = hashText(JSON.stringify([html, source.hash, component]))
  const result = build.cached({ file: loaded.source.path, part: `${query}#template`, hash, run })
  return andThen(result, ({ value }) => ({
    ...value,
    map: value.map && withSource(value.map, source),
    dependencies,
  }))
}

/** The template in any language, for a host that has no pipeline for languages. */
export function templateModule(loaded: LoadedComponent, build: Build): Awaitable<Output> {
  const block = loaded.component.template!
  const { content, lang } = block
  if (content === undefined) return compiledModule('template', loaded, build)
  const source = sourceOf(block, loaded, build)
  const start = block.src ? FILE_START : block.start
  return preprocessThen(
    build,
    { source, start, locate: templateLocator(block, source) },
    (task) => preprocessTemplate(content, source.path, lang, task),
    (html) => preprocessedTemplateModule(html, loaded, build),
  )
}
