import {
  type Block,
  type Component,
  hasPreprocessor,
  type Linker,
  type Options,
  type Output,
} from '../../shared/index.js'
import { blockId } from './ids.js'

export const isPlainCss = (lang: string): boolean => /^(css|p(ost)?css)$/.test(lang)

/** One of a component's modules: a block in some language, or the class names of a style. */
export interface Part {
  block: Block
  lang: string
  /** Sets it apart from the block itself: its class names, its CSS after the PostCSS config, or a sample. */
  flag?: 'classes' | 'postcss' | 'sample'
  /** What `load` gives. */
  output?: Output
  /** The errors to report once it is known that they matter: if a style is left, or a custom block is taken. */
  failure?: Output
  /** The other plugins get an empty module in its place. */
  isHidden?: boolean
  /** The part is offered only to see what the plugins do with it. */
  isOnTrial?: boolean
  /** A compiled style has two forms: CSS, and that CSS quoted in the block's language. This is the one to try next. */
  compiled?: Part
  quoted?: Part
  namesClassesOf?: Part
}

export function idOf({ block, lang, flag }: Part): string {
  return blockId(block, lang, flag ? [[flag]] : [])
}

export function isNamedInOptions(block: Block, { customBlocks }: Options): boolean {
  return (
    typeof customBlocks === 'function' ||
    (block.type === 'custom' && Boolean(customBlocks?.includes(block.name)))
  )
}

/** For a style this is its CSS, and `offerStyle` may choose another form. */
export function partOf(block: Block, options: Options): Part {
  if (block.type !== 'custom') return { block, lang: block.type === 'style' ? 'css' : block.compiledLang }
  const { name, lang } = block
  // The plugins for these languages write what they get to files of their own, from where it cannot be taken back.
  const wouldBeShipped = isPlainCss(lang) || hasPreprocessor(lang) || lang === 'html'
  const keepsLang = !wouldBeShipped || isNamedInOptions(block, options)
  return { block, lang: (keepsLang && lang) || name }
}

export function classNamesModule({ output }: Part): Output {
  return { code: `export default ${JSON.stringify(output?.classes ?? {})}\n`, diagnostics: [] }
}

/** Spells ids for the core, and adds each part that it was asked for to `parts`. */
export function linkerFor(
  component: Component,
  options: Options,
  styles: (Part | undefined)[],
  parts: Map<string, Part>,
  templateLang?: string,
): Linker {
  const link = (part: Part): string => {
    const id = idOf(part)
    parts.set(id, part)
    return id
  }
  return {
    block(address) {
      const part =
        address.type === 'style' ? styles[address.index]! : partOf(component.block(address), options)
      return link(address.type === 'template' && templateLang ? { ...part, lang: templateLang } : part)
    },
    classes({ index }) {
      const style = styles[index]!
      const output = classNamesModule(style)
      return link({ block: style.block, lang: 'js', flag: 'classes', namesClassesOf: style, output })
    },
    component: (file, query) => file + query,
    holdsStyles: options.css === 'inject',
    // The main module's file is the one that imports the component's CSS.
    mustHaveCode: options.css === 'split' && component.styles.length > 0,
  }
}

/** Gives a part its output. A style has it from the start, since its id depends on it. */
export async function compilePart(part: Part): Promise<Part> {
  if (part.output) return part
  const output = await part.block.toModule()
  if (part.block.type !== 'custom') return { ...part, output }
  return { ...part, output: { ...output, diagnostics: [] }, failure: output }
}
