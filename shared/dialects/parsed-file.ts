import { Analysis } from './script/analysis.js'
import { codeStyleOf, type CodeStyle } from './script/code-style.js'
import { languageNamed, parseProgram, type Script } from './script/parse.js'
import { parseBlocks, type Blocks } from './sfc/blocks.js'
import { splitPage } from './sfc/markdown-page.js'
import { TemplateUsage } from './sfc/template-usage.js'
import { between, textOf, type Span } from './text/layout.js'

/** A component or a script file. Each part is parsed when it is first asked for, and may throw a `ParseError`. */
export class ParsedFile {
  private parsedScripts?: Script[]
  private parsedAnalysis?: Analysis
  private parsedStyle?: CodeStyle
  private parsedTemplate?: TemplateUsage

  private constructor(
    readonly text: string,
    readonly blocks: Blocks,
    private readonly parseScripts: () => Script[],
  ) {}

  static ofScript(text: string, parse: () => Script): ParsedFile {
    return new ParsedFile(text, { styles: [] }, () => [parse()])
  }

  /** A template in a file of its own. */
  static ofTemplate(text: string, lang: string): ParsedFile {
    return new ParsedFile(text, { styles: [], markup: { text, lang } }, () => [])
  }

  static ofStylesheet(text: string, lang: string): ParsedFile {
    const attributes = new Map([['scoped', { value: '', valueStart: 0 }]])
    const style = { openingTag: between(0, 0), content: between(0, text.length), attributes, lang }
    return new ParsedFile(text, { styles: [style] }, () => [])
  }

  static ofPage(text: string, parserPlugins?: readonly unknown[]): ParsedFile {
    const { blocks, markup } = splitPage(text)
    return ParsedFile.ofComponent(text, parserPlugins, {
      ...parseBlocks(blocks),
      markup: { text: markup, lang: 'html' },
    })
  }

  static ofComponent(
    text: string,
    parserPlugins?: readonly unknown[],
    blocks = parseBlocks(text),
  ): ParsedFile {
    return new ParsedFile(text, blocks, () =>
      [blocks.script, blocks.scriptSetup].flatMap((block) => {
        const language =
          block && !block.attributes.has('src') && languageNamed(block.lang ?? 'js', parserPlugins)
        if (!language) return []
        const { content } = block
        const program = parseProgram(textOf(text, content), content.start!, language)
        return [{ program, content, language, isSetup: block === blocks.scriptSetup }]
      }),
    )
  }

  /** Those that are JavaScript or TypeScript, the plain one first. */
  get scripts(): Script[] {
    return (this.parsedScripts ??= this.parseScripts())
  }

  get plainScript(): Script | undefined {
    return this.scripts.find(({ isSetup }) => !isSetup)
  }

  get setupScript(): Script | undefined {
    return this.scripts.find(({ isSetup }) => isSetup)
  }

  get analysis(): Analysis {
    return (this.parsedAnalysis ??= new Analysis(this.scripts))
  }

  get style(): CodeStyle {
    return (this.parsedStyle ??= codeStyleOf(this.text, this.scripts, this.analysis))
  }

  get template(): TemplateUsage {
    return (this.parsedTemplate ??= new TemplateUsage(this.text, this.blocks))
  }

  scriptAt({ start }: Span): Script {
    return (
      this.scripts.find(({ content }) => content.start! <= start! && start! <= content.end!) ??
      this.scripts.at(-1)!
    )
  }
}
