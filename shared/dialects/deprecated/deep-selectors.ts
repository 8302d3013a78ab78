// `>>>`, `/deep/` and `::v-deep` become `:deep()`. One scanner serves CSS, Sass, Less and Stylus, since it only has
// to find where a selector ends, and no one parser reads them all.
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import type { WrittenBlock } from '../sfc/blocks.js'
import { endOfMatch, skipSpaces, skipSpacesBack } from '../text/layout.js'
import { between, textOf } from '../text/spans.js'

const DEEP = />>>|\/deep\/|::v-deep(?![\w-])|(?<!:):deep(?![\w(-])/g
const STRINGS = String.raw`\\.|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\`[^\`\n]*\`|url\([^)'"\n]*\)|[#@]\{[^{}]*\}`
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`
/** A nested rule that builds on its parent's text, or a mixin that might. */
const BUILDS_ON_PARENT =
  /&[\w#@{-]|#\{&|@include\b|@nest\b|^\s*\+\w|(?:^|[;{])\s*[.#]?[\w-]+\(|[;{]\s*\.[\w-]+\s*[;}]/m

class Sheet {
  /** The sheet's text with comments made blank, and strings and interpolations filled with `"`. */
  readonly code: string
  private readonly isIndented: boolean
  readonly isPreprocessed: boolean

  constructor(
    readonly text: string,
    readonly lang: string,
  ) {
    this.isIndented = /^(sass|styl(us)?)$/.test(lang)
    this.isPreprocessed = !/^(p|post)?css$/.test(lang)
    const hidden = new RegExp(`${STRINGS}|(${COMMENT}${lang === 'css' ? '' : '|//.*'})`, 'g')
    this.code = text.replace(hidden, (found, comment) => found.replace(/[^\r\n]/g, comment ? ' ' : '"'))
  }

  /** Where the selector ends that goes on at `offset`: at a comma, its block, or the bracket that it is in. */
  endOfSelector(offset: number): number {
    const { code } = this
    for (let depth = 0; offset < code.length; offset++) {
      const character = code[offset]
      // Stylus interpolates with bare braces.
      if (this.isIndented && character === '{')
        offset = (endOfMatch(/\{[\w$]+\}/y, code, offset) ?? offset + 1) - 1
      if ('(['.includes(character)) depth++
      else if (')]'.includes(character) && --depth < 0) break
      else if (code[offset] === '{' || character === ';' || character === '}') break
      else if (depth === 0 && (character === ',' || (this.isIndented && character === '\n'))) break
      else if (depth === 0 && this.lang === 'less' && endOfMatch(/\swhen\b/y, code, offset)) break
    }
    return offset
  }

  /** The block of the rule whose selector has `offset`. Absent if `offset` is in a value or an at-rule. */
  blockAt(offset: number): string | undefined {
    const { code } = this
    const line = code.slice(code.lastIndexOf('\n', offset) + 1, offset)
    if (/(?:^|[{};])\s*(?:@(?!at-root|nest)|\$|[\w-]+:\s)[^{};]*$/.test(line)) return undefined
    if (this.isIndented) {
      const depth = skipSpaces(line, 0)
      // The rule goes on with the other selectors of its list, and then all that is indented further.
      const block = new RegExp(
        String.raw`.*(?:\r?\n[ \t]{${depth}}\S.*)*(?:\r?\n(?:[ \t]{${depth + 1}}.*|[ \t]*$))*`,
        'my',
      )
      return this.text.slice(endOfMatch(/[^{\n]*/y, code, offset), endOfMatch(block, code, offset))
    }
    const start = endOfMatch(/[^{};]*(?=\{)/y, code, offset)
    if (start === undefined) return undefined
    let end = start
    for (let depth = 0; end < code.length && (end === start || depth > 0); end++)
      depth += code[end] === '{' ? 1 : code[end] === '}' ? -1 : 0
    return this.text.slice(start, end)
  }
}

function rewriteBlock(pass: Pass, { content, lang = 'css' }: WrittenBlock): void {
  const sheet = new Sheet(textOf(pass.file.text, content), lang)
  const { code, text } = sheet
  const span = (start: number, end: number) => between(content.start! + start, content.start! + end)
  // Less cannot parse brackets with nothing in them.
  const empty = lang === 'less' ? ':deep( )' : ':deep()'
  const hasExtend = /@extends?\b|:extend\(/.test(code)

  for (const { 0: deep, index } of code.matchAll(DEEP)) {
    const after = index + deep.length
    const block = sheet.blockAt(index)
    if (block === undefined) continue
    if (deep === '::v-deep' && code[after] === '(') {
      pass.editor.replace(span(index, after), ':deep')
      continue
    }
    const end = after + code.slice(after, sheet.endOfSelector(after)).trimEnd().length
    const start = Math.min(end, endOfMatch(/\s*/y, text, after)!)
    const inner = code.slice(start, end)
    // With no space after it, `::v-deep` joins what follows to the element before it.
    const joins = inner ? /^[^\s>+~]/.test(code[after]) : /&[^\s>+~,{]/.test(block)
    if (deep.startsWith(':') && joins) {
      pass.report(span(index, after), say.notMigrated.joinedDeep(deep))
      continue
    }
    if (lang === 'less' && !inner && !deep.startsWith(':')) {
      pass.report(span(index, after), say.notMigrated.deepInLess(deep))
      continue
    }
    // To a preprocessor the inside of `:deep()` is plain text, so a selector that it must read stays outside.
    const staysOutside =
      !inner ||
      /[>+~]$/.test(inner) ||
      inner.search(DEEP) >= 0 ||
      /[&{%\n]|\/\//.test(text.slice(start, end)) ||
      /&[\w#@{-]/.test(block) ||
      (sheet.isPreprocessed && (hasExtend || BUILDS_ON_PARENT.test(block)))
    const space = skipSpacesBack(code, index) === index && /[^\s,({};]/.test(code[index - 1] ?? '') ? ' ' : ''
    if (staysOutside) {
      pass.editor.replace(span(index, after), `${space}${empty}${inner && start === after ? ' ' : ''}`)
    } else {
      pass.editor.replace(span(index, start), `${space}:deep(`)
      pass.editor.suffix(content.start! + end, ')')
    }
  }
}

/** Vue reads deep selectors only under `scoped`. */
export function rewrite(pass: Pass): void {
  for (const block of pass.file.blocks.styles) if (block.attributes.has('scoped')) rewriteBlock(pass, block)
}
