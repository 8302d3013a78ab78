import {
  type BlockAddress,
  type Build,
  type Linker,
  type LoadedComponent,
  type Output,
  Report,
  type Resolve,
  scriptModule,
  sourceOf,
  templateModule,
} from '../../shared/index.js'
import { blockId } from './ids.js'
import { offeredLanguage, styleModule } from './style-block.js'

/** One of a component's modules: a block in some language, or the class names of a style. */
export interface Part {
  loaded: LoadedComponent
  address: BlockAddress
  lang: string
  isClassNames?: boolean
  /** What `load` gives. */
  output?: Output & { isCompiled?: boolean }
}

export function idOf({ loaded, address, lang, isClassNames }: Part, build: Build): string {
  return blockId(address, lang, loaded, build.settings.root, isClassNames ? [['classes']] : [])
}

export function partAt(address: BlockAddress, loaded: LoadedComponent, build: Build): Part {
  const { script, template, styles, customBlocks } = loaded.component
  const { type, index } = address
  if (type === 'script') return { loaded, address, lang: script!.lang }
  if (type === 'template') return { loaded, address, lang: template!.isTypeScript ? 'ts' : 'js' }
  if (type === 'style') return { loaded, address, lang: offeredLanguage(styles[index], loaded, build) }
  return { loaded, address, lang: customBlocks[index].lang || customBlocks[index].name }
}

/** Spells ids for the core, and adds each part that it was asked for to `parts`. */
export function linkerFor(
  loaded: LoadedComponent,
  build: Build,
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
      const part = partAt(address, loaded, build)
      return link(address.type === 'template' && templateLang ? { ...part, lang: templateLang } : part)
    },
    classes: (address) => link({ loaded, address, lang: 'js', isClassNames: true }),
    holdsStyles: build.options.css === 'inject',
    // Its file is the one that imports the component's CSS.
    mustHaveCode: build.options.css === 'split' && loaded.component.styles.length > 0,
    defaultCustomBlocks: [],
  }
}

export async function compilePart(
  { loaded, address, lang, isClassNames }: Part,
  build: Build,
  resolve: Resolve,
): Promise<Output> {
  const { type, index } = address
  if (type === 'script') return scriptModule(loaded, build)
  if (type === 'template') return templateModule(loaded, build)
  if (type === 'custom') return customModule(index, loaded, build)
  if (!isClassNames) return styleModule(index, lang, loaded, build, resolve)
  const { classes = {}, dependencies } = await styleModule(
    index,
    partAt(address, loaded, build).lang,
    loaded,
    build,
    resolve,
  )
  return { code: `export default ${JSON.stringify(classes)}\n`, diagnostics: [], dependencies }
}

function customModule(index: number, loaded: LoadedComponent, build: Build): Output {
  const block = loaded.component.customBlocks[index]
  if (!block.src) return { code: block.content, diagnostics: [] }
  const source = sourceOf(block, loaded, build)
  const report = new Report(build.settings.root)
  report.refuseUndecodable(source)
  return {
    code: source.text,
    diagnostics: report.diagnostics,
    dependencies: { files: [source.path], missing: [] },
  }
}
