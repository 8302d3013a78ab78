import path from 'node:path'
import type { SFCBlock, SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import { enabledChecks } from '../checks/enabled-checks.js'
import { Code, Expression, type Parser } from '../checks/reading/code.js'
import { readTemplate } from '../checks/reading/read-template.js'
import type { BlockTag, Check, Passage, Style, Subject } from '../checks/reading/subject.js'
import { blankCss } from '../messages/ignore-comments.js'
import { isInstalled, relativePath } from '../source/paths.js'
import type { CompileTask } from './compile-task.js'
import type { BlockOutline, CompiledComponent } from './compiled-component.js'
import type { ModernSource } from './modern-source.js'
import { traceHtml } from './preprocess/trace-html.js'
import { parseScript } from './script/parse-script.js'
import { isCompilable } from './script/script.js'
import { compilerOptionsFor } from './template/template-options.js'
import { reusableAst, type TemplateSource } from './template/template.js'

type ScriptSource = Passage & { isSetup: boolean; tree?: SFCScriptBlock['scriptAst'] }

/** For what the component's own task has reported on already. */
const unplaced = (): void => {}

/** Where a word of the HTML is in the text that a preprocessor made it of, past a sign such as the dot before it. */
function wordIn(input: string, html: string, offset: number): number {
  const found = traceHtml(html, input)(offset)
  return /[.#:@]/.test(input[found]) ? found + 1 : found
}

/** Shows a component to the checks. It reads the template before Vue changes its tree, and runs them after all else. */
export class Checker {
  private readonly checks: Check[]
  private markup = ''
  private template: Pick<Subject, 'tags' | 'expressions'> = { tags: [], expressions: [] }

  constructor(
    private readonly component: CompiledComponent,
    private readonly file: string,
    private readonly task: CompileTask,
  ) {
    this.checks = isInstalled(`/${relativePath(task.settings.root, file)}`) ? [] : enabledChecks(task.options)
  }

  /** Of a template in Pug, only the text can be read until `checkGeneratedHtml`. */
  read({ html, file, offset, ast, input }: TemplateSource): void {
    const { task, component } = this
    this.markup = html
    if (this.checks.length === 0 || (component.template?.lang !== 'html' && input === undefined)) return
    const reused = reusableAst(ast, task)
    const options = {
      ...(!reused && compilerOptionsFor(task)),
      prefixIdentifiers: false,
      onError() {},
      onWarn() {},
    }
    const tree = reused ?? task.vue.templateCompiler(false).parse(html, options)
    const inFile = (at: number): number =>
      reused ? at : offset + (input === undefined ? at : wordIn(input, html, at))
    this.template = readTemplate(tree, (message, at) => file.add(message, inFile(at)), this.parser('ts'))
  }

  /** `compiled` is what Vue made of the scripts. */
  checkComponent(
    descriptor: SFCDescriptor,
    compiled: SFCScriptBlock | undefined,
    source: ModernSource,
  ): void {
    const { component } = this
    if (this.checks.length === 0 || this.task.report.failed) return
    const passage = (text: string, start: number): Passage => ({
      text,
      add: (message, index) => source.add(message, start + index),
    })
    const contentOf = (block: SFCBlock, outline: BlockOutline): Passage =>
      this.external(outline) ?? passage(block.content, block.loc.start.offset)
    const tagOf = ({ type, attrs, loc }: SFCBlock): BlockTag => {
      const { text } = source.current
      const start = text.lastIndexOf(`<${type}`, loc.start.offset - 1)
      return { name: type, attrs, ...passage(text.slice(start, loc.start.offset), start) }
    }

    const { template, script, scriptSetup, styles, customBlocks } = descriptor
    const scripts: ScriptSource[] = []
    if (script)
      scripts.push({ ...contentOf(script, component.script!), isSetup: false, tree: compiled?.scriptAst })
    if (scriptSetup)
      scripts.push({
        ...contentOf(scriptSetup, component.script!),
        isSetup: true,
        tree: compiled?.scriptSetupAst,
      })
    if (component.template && component.template.lang !== 'html')
      component.scriptsToCheck = scripts.map(({ text, isSetup }) => ({ text, isSetup }))

    const sheets = component.styles.map((style, index) => ({
      lang: style.lang,
      module: style.module,
      ...contentOf(styles[index], style),
    }))
    if (component.cssVars.length > 0)
      this.template.expressions.push(...sheets.flatMap((sheet) => this.boundIn(sheet)))
    const blocks = [template, script, scriptSetup, ...styles, ...customBlocks]
      .filter((block) => !!block)
      .map(tagOf)
    this.run(scripts, compiled?.bindings, sheets, blocks)
  }

  /** The rest, once a preprocessor has made HTML of the template. */
  checkGeneratedHtml(template: TemplateSource): void {
    const { scriptsToCheck, script, styles } = this.component
    if (!scriptsToCheck || this.task.report.failed) return
    this.read(template)
    const scripts = scriptsToCheck.map((each) => ({ ...each, add: unplaced }))
    const sheets = styles.map((style) => ({
      ...style,
      text: this.external(style)?.text ?? style.content,
      add: unplaced,
    }))
    this.run(scripts, script?.bindings, sheets, [])
  }

  private run(
    sources: ScriptSource[],
    bindings: Subject['bindings'] = {},
    styles: Style[],
    blocks: BlockTag[],
  ): void {
    const parser = this.parser(this.component.script?.lang ?? 'js')
    const scripts = sources.map(({ text, add, isSetup, tree }) =>
      Object.assign(new Code(text, add, parser), {
        isSetup,
        isChecked: add === unplaced,
        statements: () => (tree ??= parser.parse(text)?.body),
      }),
    )
    const { options } = this.task
    const subject = {
      options,
      file: this.file,
      blocks,
      scripts,
      bindings,
      styles,
      markup: this.markup,
      ...this.template,
    }
    for (const check of this.checks) check(subject)
  }

  private external({ src }: BlockOutline): Passage | undefined {
    const { inputs, report, settings } = this.task
    const file = src ? inputs.read(path.resolve(settings.root, src)) : undefined
    return (
      file && { text: file.text, add: (message, index) => report.add(message, file, file.positionAt(index)) }
    )
  }

  /** The `v-bind()`s of a style. Vue has found what they hold, but not where they are. */
  private boundIn({ text, add }: Passage): Expression[] {
    const longestFirst = this.component.cssVars.toSorted((a, b) => b.length - a.length)
    return [...blankCss(text, (found) => found[0] === '/').matchAll(/v-bind\s*\(\s*["']?/g)].flatMap(
      (use) => {
        const start = use.index + use[0].length
        const code = longestFirst.find((each) => text.startsWith(each, start))
        return code
          ? new Expression(code, (message, index) => add(message, start + index), this.parser('ts'))
          : []
      },
    )
  }

  private parser(lang: string): Parser {
    const { vue, options } = this.task
    return {
      parse: (code) => (isCompilable(lang) ? parseScript(code, lang, vue.compiler, options) : undefined),
      walkIdentifiers: vue.compiler.walkIdentifiers,
    }
  }
}
