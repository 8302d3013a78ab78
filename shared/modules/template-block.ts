import type { CompileTask } from '../compile/compile-task.js'
import { type Generated, hasScopedStyle, type TemplateOutline } from '../compile/compiled-component.js'
import { ModernSource } from '../compile/modern-source.js'
import { preprocessTemplate } from '../compile/preprocess/preprocess-template.js'
import { rewriteComponent, rewriteTemplate } from '../dialects/index.js'
import type { Diagnostic } from '../messages/diagnostic.js'
import { explain } from '../messages/thrown.js'
import { rewriteOptions } from '../options/interpret.js'
import type { Output } from '../project/host.js'
import { andThen, type Awaitable, runSteps } from '../project/steps.js'
import type { Parameter } from '../source/queries.js'
import { hashText, type Position } from '../source/source-file.js'
import { shift, withSource } from '../source/source-maps.js'
import { preprocessThen } from '../tasks/preprocess-then.js'
import { CodeBlock } from './code-block.js'

export class TemplateBlock extends CodeBlock<TemplateOutline> {
  readonly type = 'template'
  readonly compiledLang = this.outline.isTypeScript ? 'ts' : 'js'

  override parameters(): Parameter[] {
    const own: Parameter[] = [['id', this.owner.id]]
    if (hasScopedStyle(this.owner)) own.push(['scoped', 'true'])
    if (this.outline.isTypeScript) own.push(['ts', 'true'])
    return [...own, ...super.parameters().filter(([key]) => key !== 'scoped')]
  }

  /** Runs the preprocessor of another language too, for a host that has no pipeline for languages. */
  toModule(): Awaitable<Output> {
    const { content } = this.outline
    if (content === undefined) return this.compiled()
    const { source, start, lang } = this
    const origin = { source, start, locate: (position: Position) => this.locate(position) }
    const toHtml = (task: CompileTask): string => preprocessTemplate(content, source.path, lang, task)
    return runSteps(preprocessThen(this.runner, origin, toHtml, (html) => this.moduleFromHtml(html)))
  }

  /** Its own text, for a host's preprocessor. Absent if the component's errors leave none. */
  get text(): string | undefined {
    if (!this.outline.output) return this.outline.content
    // HTML is compiled with its component, and not kept, since hardly any config asks for it.
    const { text, path: filename } = this.source
    const options = rewriteOptions(filename, this.runner.options)
    if (this.isExternal) return rewriteTemplate(text, this.lang, options).code
    const { parseAfresh } =
      require('../compile/parse-component.js') as typeof import('../compile/parse-component.js')
    return parseAfresh(rewriteComponent(text, options).code, filename, this.runner.startTask()).descriptor
      .template?.content
  }

  /** From a position in `text`, to one in `source`. */
  locate(position: Position): Position {
    const { line, column } = shift(this.start, position)
    // Vue took the block's common indentation away.
    const dedented = this.outline.content?.split('\n')[position.line - 1] ?? ''
    const indent = (this.source.lineAt(line)?.length ?? 0) - dedented.length
    return { line, column: position.line === 1 ? column : column + Math.max(0, indent) }
  }

  /** The module, now that a preprocessor has turned `text` into HTML. */
  moduleFromHtml(html: string): Awaitable<Output> {
    const { source: componentFile, query, dependencies, ...component } = this.owner
    const { source } = this
    const run = (task: CompileTask): Generated & { diagnostics: Diagnostic[] } => {
      const { compileTemplate } =
        require('../compile/template/template.js') as typeof import('../compile/template/template.js')
      const { Checker } = require('../compile/checker.js') as typeof import('../compile/checker.js')
      const { report } = task
      const offset = source.offsetAt(this.start)
      const rest = source.text.slice(offset)
      const input = this.isExternal ? rest : rest.split(/<\/template/i, 1)[0]
      const template = { html, file: new ModernSource(source, report), offset, input }
      const { diagnostics } = report
      try {
        const output = compileTemplate(template, component, componentFile.path, task)
        new Checker(component, componentFile.path, task).checkGeneratedHtml(template)
        return { ...output, diagnostics }
      } catch (thrown) {
        report.add(explain(thrown), source, this.start)
        return { code: '', diagnostics }
      }
    }
    const hash = hashText(JSON.stringify([html, source.hash, component]))
    const result = this.runner.cached({ file: componentFile.path, part: `${query}#template`, hash, run })
    return andThen(result, ({ value }) => ({
      ...value,
      map: value.map && withSource(value.map, source),
      dependencies,
    }))
  }
}
