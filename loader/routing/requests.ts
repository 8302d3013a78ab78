import path from 'node:path'
import {
  type BlockAddress,
  blockAt,
  type BlockType,
  type Build,
  describeBlock,
  type LoadedComponent,
  type Parameter,
  passedOn,
  readQuery,
  relativePath,
  writeQuery,
} from '../../shared/index.js'

/** What a block's `resourceQuery` says. */
export interface BlockQuery extends BlockAddress {
  id: string
  lang?: string
  isTypeScript: boolean
  scoped: boolean
  /** The name of a CSS module. */
  module?: string
  inline: boolean
  external: boolean
  /** The component of a `src` file, from the root. */
  issuerPath?: string
}

const BLOCK_QUERY = /^\?vue&type=(script|template|style|custom)(?:&|$)/

export function readBlockQuery(query: string): BlockQuery | undefined {
  const type = BLOCK_QUERY.exec(query)?.[1] as BlockType | undefined
  if (!type) return undefined
  const values = new Map(readQuery(query).map(([key, value]) => [key, value]))
  return {
    type,
    index: Number(values.get('index') ?? 0),
    id: values.get('id') ?? '',
    lang: values.get('lang'),
    isTypeScript: values.has('ts'),
    scoped: values.has('scoped'),
    module: values.has('module') ? (values.get('module') ?? 'true').replace(/^true$/, '$$style') : undefined,
    inline: values.has('inline'),
    external: values.has('external'),
    issuerPath: values.get('issuerPath'),
  }
}

/**
 * `./App.vue.ts?…!=!./App.vue?…`: webpack matches the user's rules against the first part, as if the block
 * were a file in its language, and reads the second. The plugin then adds the loader that picks the block.
 */
export function blockRequest(
  address: BlockAddress,
  loaded: LoadedComponent,
  build: Build,
  isRspack: boolean,
): string {
  const { component, source } = loaded
  const block = blockAt(component, address)!
  const file = block.src ? path.resolve(build.settings.root, block.src) : source.path
  const context = path.dirname(source.path)
  const parameters = blockParameters(address, loaded, build, isRspack)
  const isTemplate = address.type === 'template'
  const lang = isTemplate ? (component.template!.isTypeScript ? 'ts' : 'js') : block.lang
  const name = build.options.appendExtension && !block.src && !file.endsWith('.vue') ? `${file}.vue` : file
  // By the time that these rules run, a Pug template is JavaScript.
  const matched =
    isTemplate && block.lang !== 'html' ? parameters.filter(([key]) => key !== 'lang') : parameters
  return `${matchResourceFor(name, lang, context)}?${writeQuery(matched)}!=!${requestFor(file, context)}?${writeQuery(parameters)}`
}

function blockParameters(
  address: BlockAddress,
  { component, source, query }: LoadedComponent,
  build: Build,
  isRspack: boolean,
): Parameter[] {
  const { type, index } = address
  const block = blockAt(component, address)!
  const parameters: Parameter[] = [['vue'], ['type', type]]
  if (type === 'style' || type === 'custom') parameters.push(['index', String(index)])
  if (type === 'custom') parameters.push(['blockType', component.customBlocks[index].name])
  // Rspack may rebuild a template while its cache has the main module, and nothing else then names the component.
  if (block.src && (type === 'custom' || (type === 'template' && isRspack)))
    parameters.push(['issuerPath', relativePath(build.settings.root, source.path)])
  parameters.push(...describeBlock(component, address))
  if (block.lang && (block.lang !== 'html' || block.attrs.lang || type === 'custom'))
    parameters.push(['lang', block.lang])
  parameters.push(...passedOn(query))
  if (block.src) parameters.push(['external'])
  return parameters
}

/** The name under which rules see a block. It is never read. */
export function nameInLanguage(file: string, lang: string): string {
  const extension = lang && `.${lang.replace(/[^\w.-]/g, '_')}`
  return file.endsWith(extension) ? file : file + extension
}

export function matchResourceFor(file: string, lang: string, context: string): string {
  const name = nameInLanguage(file, lang).replaceAll('!', '_')
  // webpack joins a relative name to the folder without escaping that, and then cuts it at `#` or `?`.
  return /[#?!]/.test(context) ? name.replace(/[#?]/g, '\0$&') : requestFor(name, context)
}

/** A relative request, with the characters that webpack gives a meaning escaped. */
export function requestFor(file: string, context: string): string {
  const relative = relativePath(context, file).replace(/[#?!]/g, '\0$&')
  return /^(\.\.\/|[a-z]:\/)/i.test(relative) ? relative : `./${relative}`
}

export function splitResource(resource: string): { file: string; query: string } {
  // webpack 4 leaves a `#` in a path unescaped.
  const [, file, query = ''] = /^((?:\0.|[^?#\0]|#(?=[^?]*\?vue&))*)(\?(?:\0.|[^#\0])*)?/s.exec(resource)!
  return { file: file.replace(/\0(.)/gs, '$1'), query }
}
