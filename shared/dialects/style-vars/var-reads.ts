import type { WrittenBlock } from '../sfc/blocks.js'
import { between, textOf, type Span } from '../text/spans.js'

/** One `var(--name)` in a style block. */
export interface VarRead {
  name: string
  /** Whether the name is written `--global:name`. */
  isGlobal: boolean
  /** From the two dashes to the end of the name. */
  property: Span
  /** The whole `var(…)`, if it holds the name and nothing else. */
  bareCall?: Span
}

// Patterns find the `var()`s, since PostCSS cannot read a block in Sass, Less or Stylus.
const SKIPPED = String.raw`/\*[^]*?(?:\*/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\burl\([^'"()]*\)`
const READ = String.raw`(?<![\w-])(var\(\s*)(--(global:\s*)?([\w\u0080-\uffff-]+))(\s*\))?`
const IN_CSS = new RegExp(`${SKIPPED}|${READ}`, 'gi')
const IN_PREPROCESSOR = new RegExp(`//.*|${SKIPPED}|${READ}`, 'gi')

export function readsIn(text: string, { content, lang = 'css' }: WrittenBlock): VarRead[] {
  const tokens = textOf(text, content).matchAll(/^(css|postcss)$/.test(lang) ? IN_CSS : IN_PREPROCESSOR)
  return [...tokens].flatMap(
    ({ 0: whole, 1: opening, 2: property, 3: global, 4: name, 5: closing, index }) => {
      const start = content.start! + index
      // The rest of an interpolated name, as in `--size-#{$n}`, is known only to the preprocessor.
      if (!name || (!global && /[#@{]/.test(text[start + whole.length]) && !closing)) return []
      return {
        name,
        isGlobal: !!global,
        property: between(start + opening.length, start + opening.length + property.length),
        bareCall: closing ? between(start, start + whole.length) : undefined,
      }
    },
  )
}
