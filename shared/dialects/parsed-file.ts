import type { RewriteOptions } from './contract.js'
import { Analysis } from './script/analysis.js'
import { codeStyleOf, type CodeStyle } from './script/code-style.js'
import { languageNamed, languageOfFile, parseScript, parseScriptFile, type Script } from './script/parse.js'
import { parseBlocks, type Blocks } from './sfc/blocks.js'
import { splitPage } from './sfc/markdown-page.js'
import { TemplateUsage } from './sfc/template-usage.js'
import { between, textOf, type Span } from './text/spans.js'

export type SourceKind = 'component' | 'page' | 'script' | { templateIn: string } | { stylesIn: string }
type ParseOptions = Partial<Pick<RewriteOptions, 'filename' | 'parserPlugins'>>

function blocksOf(text: string, kind: Exclude<SourceKind, 'script'>): Blocks {
  if (kind === 'component') return parseBlocks(text)
  if (kind === 'page') {
    const { blocks, markup } = splitPage(text)
    return { ...parseBlocks(blocks), markup: { text: markup, lang: 'html' } }
  }
  if ('templateIn' in kind) return { styles: [], markup: { text, lang: kind.templateIn } }
  const attributes = new Map([['scoped', { value: '', valueStart: 0 }]])
  return {
    styles: [
      { openingTag: between(0, 0), content: between(0, text.length), attributes, lang: kind.stylesIn },
    ],
  }
}

/** A component or a script file. Each part is parsed when it is first asked for, and may throw a `ParseError`. */
export class ParsedFile {
  private parsedScripts?: Script[]
  private parsedAnalysis?: Analysis
  private parsedStyle?: CodeStyle
  private parsedTemplate?: TemplateUsage

  constructor(
    readonly text: string,
    readonly blocks: Blocks,
    private readonly parseScripts: () => Script[],
  ) {}

  static of(text: string, kind: SourceKind, { filename = '', parserPlugins }: ParseOptions = {}): ParsedFile {
    if (kind === 'script')
      return new ParsedFile(text, { styles: [] }, () => [
        parseScriptFile(text, languageOfFile(filename, parserPlugins)),
      ])
    const blocks = blocksOf(text, kind)
    return new ParsedFile(text, blocks, () =>
      [blocks.script, blocks.scriptSetup].flatMap((block) => {
        const language =
          block && !block.attributes.has('src') && languageNamed(block.lang ?? 'js', parserPlugins)
        if (!language) return []
        const script = parseScript(textOf(text, block.content), block.content.start!, language)
        return { ...script, isSetup: block === blocks.scriptSetup }
      }),
    )
  }

  /** The scripts in JavaScript or TypeScript, with the plain one before `<script setup>`. */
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
