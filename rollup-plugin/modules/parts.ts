import {
  type BlockAddress,
  type Build,
  hasPreprocessor,
  type Linker,
  type LoadedComponent,
  type Options,
  type Output,
  Report,
  scriptModule,
  sourceOf,
  type StyleOutput,
  templateModule,
} from '../../shared/index.js'
import { blockId } from './ids.js'
import { isPlainCss, type Style } from './style-block.js'

/** One of a component's modules: a block in some language, or the class names of a style. */
export interface Part {
  loaded: LoadedComponent
  address: BlockAddress
  lang: string
  /** Sets it apart from the block itself: its class names, its CSS after the PostCSS config, or a sample. */
  flag?: 'classes' | 'postcss' | 'sample'
  /** What `load` gives. */
  output?: StyleOutput
  /** The errors to report once it is known that they matter: if a style is left, or a custom block is taken. */
  failure?: Output
  style?: Style
  /** The other plugins get an empty module in its place. */
  isHidden?: boolean
  /** It is offered only to see what the plugins do with it. */
  isOnTrial?: boolean
  /** A compiled style has two forms: CSS, and that CSS quoted in the block's language. This is the one to try next. */
  compiled?: Part
  quoted?: Part
  namesClassesOf?: Part
}

export function idOf({ loaded, address, lang, flag }: Part, build: Build): string {
  return blockId(address, lang, loaded, build.settings.root, flag ? [[flag]] : [])
}

export function isNamedInOptions(
  { loaded, address }: Omit<Part, 'lang'>,
  { customBlocks }: Options,
): boolean {
  const { name } = loaded.component.customBlocks[address.index]
  return typeof customBlocks === 'function' || Boolean(customBlocks?.includes(name))
}

/** For a style this is its CSS, and `offerStyle` may choose another form. */
export function partAt(address: BlockAddress, loaded: LoadedComponent, { options }: Build): Part {
  const { script, template, customBlocks } = loaded.component
  if (address.type === 'script') return { loaded, address, lang: script!.lang }
  if (address.type === 'template') return { loaded, address, lang: template!.isTypeScript ? 'ts' : 'js' }
  if (address.type === 'style') return { loaded, address, lang: 'css' }
  const { name, lang } = customBlocks[address.index]
  // The plugins for these languages write what they get to files of their own, from where it cannot be taken back.
  const wouldBeShipped = isPlainCss(lang) || hasPreprocessor(lang) || lang === 'html'
  const keepsLang = !wouldBeShipped || isNamedInOptions({ loaded, address }, options)
  return { loaded, address, lang: (keepsLang && lang) || name }
}

export function classNamesModule({ output }: Part): Output {
  return { code: `export default ${JSON.stringify(output?.classes ?? {})}\n`, diagnostics: [] }
}

/** Spells ids for the core, and adds each part that it was asked for to `parts`. */
export function linkerFor(
  loaded: LoadedComponent,
  build: Build,
  styles: (Part | undefined)[],
  parts: Map<string, Part>,
  templateLang?: string,
): Linker {
  const link = (part: Part): string => {
    const id = idOf(part, build)
    parts.set(id, part)
    return id
  }
  return {
    block(address) {
      const part = address.type === 'style' ? styles[address.index]! : partAt(address, loaded, build)
      return link(address.type === 'template' && templateLang ? { ...part, lang: templateLang } : part)
    },
    classes(address) {
      const namesClassesOf = styles[address.index]!
      const output = classNamesModule(namesClassesOf)
      return link({
        loaded,
        address,
        lang: 'js',
        flag: 'classes',
        style: namesClassesOf.style,
        namesClassesOf,
        output,
      })
    },
    holdsStyles: build.options.css === 'inject',
    // Its file is the one that imports the component's CSS.
    mustHaveCode: build.options.css === 'split' && loaded.component.styles.length > 0,
    defaultCustomBlocks: ['*'],
  }
}

/** Gives a part its output. A style has it from the start, since its id depends on it. */
export async function compilePart(part: Part, build: Build): Promise<Part> {
  const { loaded, address, output } = part
  if (output) return part
  if (address.type === 'script') return { ...part, output: scriptModule(loaded, build) }
  if (address.type === 'template') return { ...part, output: await templateModule(loaded, build) }
  const block = loaded.component.customBlocks[address.index]
  if (!block.src) return { ...part, output: { code: block.content, diagnostics: [] } }
  const source = sourceOf(block, loaded, build)
  const report = new Report(build.settings.root)
  report.refuseUndecodable(source)
  return {
    ...part,
    output: { code: source.text, diagnostics: [], dependencies: { files: [source.path], missing: [] } },
    failure: { code: '', diagnostics: report.diagnostics },
  }
}
