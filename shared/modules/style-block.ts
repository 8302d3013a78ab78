import { type CompileTask, findingsOf } from '../compile/compile-task.js'
import type { StyleOutline } from '../compile/compiled-component.js'
import { foldersForPostcssConfig, postcssConfigIn } from '../compile/preprocess/postcss-config.js'
import { hasPreprocessor, preprocessStyle } from '../compile/preprocess/preprocess-style.js'
import type { Preprocessed } from '../compile/preprocess/preprocessor.js'
import { withoutMargin } from '../compile/preprocess/sass-syntax.js'
import type { Sheet } from '../compile/style/sheet.js'
import type { Findings, Output, Resolve } from '../project/host.js'
import { runSteps } from '../project/steps.js'
import type { Parameter } from '../source/queries.js'
import { FILE_START, mapLineByLine, type SourceMap, withSource } from '../source/source-maps.js'
import { compileStyle } from '../tasks/compile-style.js'
import { preprocessThen } from '../tasks/preprocess-then.js'
import { BaseBlock } from './block.js'
import { fileModule } from './file-module.js'

interface Css {
  css: string
  map?: SourceMap
  /** It is Sass or Less still. */
  isAsWritten?: boolean
}

/** A host with a pipeline for styles needs only the text. Any other picks among the steps that follow it. */
export class StyleBlock extends BaseBlock<StyleOutline> {
  readonly type = 'style'
  // `StyleOutline` describes these fields.
  readonly scoped = this.outline.scoped
  readonly module = this.outline.module
  readonly needsId = this.outline.needsId
  readonly media = this.outline.media
  /** Set by `findPostcssConfig`. It applies only where a step is asked to run it. */
  postcssConfig?: string
  /** Kept, so that the preprocessor runs once however many modules the block needs. */
  private preprocessed?: Css

  override parameters(): Parameter[] {
    // Without the id, a style sheet that several components share is one module.
    const own: Parameter[] = !this.isExternal || this.needsId ? [['id', this.owner.id]] : []
    if (this.owner.isCustomElement) own.push(['inline'])
    if (this.media) own.push(['forMedia', this.media])
    if (this.outline.keyframes) own.push(['keyframes', this.outline.keyframes.join()])
    return [...own, ...super.parameters()]
  }

  get text(): string {
    return this.isExternal ? fileModule('style', this.source, this.runner).code : this.outline.content
  }

  /** At its own lines, so that any tool's errors and maps count as the file does, with `linesAdded` before it. */
  padded(linesAdded = 0): string {
    const { lang, start } = this
    const text = lang === 'sass' ? withoutMargin(this.text) : this.text
    const keepsColumn = !/^(sass|styl|stylus|sss)$/.test(lang) && text[0] !== '\n'
    return (
      '\n'.repeat(Math.max(0, start.line - 1 - linesAdded)) +
      ' '.repeat(keepsColumn ? start.column : 0) +
      text
    )
  }

  /** The block as it was written, for another tool to compile. */
  toModule(): Output {
    const code = this.padded()
    const map = this.runner.settings.sourceMap
      ? withSource(mapLineByLine(code, code, FILE_START), this.source)
      : undefined
    return { code, map, diagnostics: [] }
  }

  /** Applies `scoped`, `module`, `media`, `v-bind()` and the option `postcssPlugins`. */
  scope({ css, map, isAsWritten }: Css): Promise<Output> {
    const { source, start, index, owner } = this
    const { scoped, module, media, keyframes } = this.outline
    const block = { source, start, index, id: owner.id, scoped, module, media, keyframes, owner }
    return compileStyle({ css, map, isAsWritten, ...block }, this.runner)
  }

  /** The order is that of Vite and webpack: the preprocessor, the PostCSS config if it is wanted, and scoping. */
  async compile(resolve: Resolve, withConfig = false): Promise<Output> {
    const finish = (css?: Css): Promise<Output> =>
      withConfig && this.postcssConfig
        ? this.configure(css ?? { css: this.padded() }, (result) => this.scope(result))
        : this.scope(css ?? { css: this.text })
    if (this.preprocessed || !hasPreprocessor(this.lang)) return finish(this.preprocessed)
    return this.preprocess(this.padded(), resolve, (css) => finish((this.preprocessed = css)))
  }

  preprocess(
    text: string,
    resolve: Resolve,
    next: (result: Preprocessed) => Promise<Output>,
  ): Promise<Output> {
    return this.run((task) => preprocessStyle(text, this.file, this.lang, task), next, resolve)
  }

  /** As in Vite, plugins in the options take the config's place. */
  findPostcssConfig(): Findings[] {
    const { workspace, options, settings } = this.runner
    const findings: Findings[] = []
    for (const folder of options.postcssPlugins ? [] : foldersForPostcssConfig(this.file, settings.root)) {
      if (!workspace.postcssConfigs.has(folder)) {
        const task = this.runner.startTask()
        workspace.postcssConfigs.set(folder, postcssConfigIn(folder, task.inputs))
        // Each run looks in every folder, but to wait for a new config in all of them is too much for a watcher.
        if (folder === settings.root || task.report.failed) findings.push(findingsOf(task))
      }
      if ((this.postcssConfig = workspace.postcssConfigs.get(folder))) break
    }
    return findings
  }

  /** Runs the PostCSS config. */
  configure(css: Css, next: (result: Css) => Promise<Output>): Promise<Output> {
    const job = { ...css, source: this.source, query: `?vue&type=style&index=${this.index}&lang.css` }
    return this.run(
      (task) => this.runner.workspace.postcss.run(this.postcssConfig, job, task),
      ({ css, map }) => next({ css, map }),
    )
  }

  /** Readies compiled CSS to leave its folder. The result has `dependencies` only if the CSS names other files. */
  async detach(
    { code, map }: Pick<Output, 'code' | 'map'>,
    resolve: Resolve,
  ): Promise<Findings & { sheet: Sheet }> {
    const given: Sheet = { code, map, remoteImports: [], assets: [] }
    if (!/@import|@charset|url\(|image-set\(/i.test(code)) return { sheet: given, diagnostics: [] }
    const { resolveReferences } =
      require('../compile/style/css-references.js') as typeof import('../compile/style/css-references.js')
    const { postcssConfig, runner } = this
    const task = runner.startTask(resolve)
    const sheet = await resolveReferences(given, this.source, task, async (source) =>
      postcssConfig || runner.options.postcssPlugins?.length
        ? runner.workspace.postcss.run(postcssConfig, { css: source.text, source }, task)
        : { css: source.text },
    )
    return { sheet, ...findingsOf(task) }
  }

  private async run(
    step: (task: CompileTask) => Promise<Preprocessed>,
    next: (value: Preprocessed) => Promise<Output>,
    resolve?: Resolve,
  ): Promise<Output> {
    const { source, start } = this
    // The errors of a config's plugins are placed by the preprocessor's map.
    const runner = this.postcssConfig ? this.runner.withSourceMaps() : this.runner
    return runSteps(preprocessThen(runner, { source, start, locate: (at) => at, resolve }, step, next))
  }
}
