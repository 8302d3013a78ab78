import path from 'node:path'
import type { Block, Build, StyleBlock } from '../../shared/index.js'
import { type Parameter, passedOn, readQuery, relativePath, writeQuery } from '../../shared/source/index.js'

/** What a block's `resourceQuery` says. */
export interface BlockQuery extends Pick<Block, 'type' | 'index'> {
  id: string
  lang?: string
  isTypeScript: boolean
  scoped: boolean
  media?: string
  /** The `@keyframes` of the component's other blocks that it may name. */
  keyframes?: string[]
  /** The name of a CSS module. */
  module?: string
  /** The block is a named CSS module, and its component has a CSS module of another name too. */
  hasSibling: boolean
  inline: boolean
  /** It is an ordinary component's, for the shadow root of a custom element. */
  isShadowCopy: boolean
  external: boolean
  /** The component of a `src` file, from the root. */
  issuerPath?: string
  /** What follows the `?` in `src`. */
  srcQuery?: string
}

/** A `resourceQuery` for blocks of these types. On Rspack, the query of a `src` may come first. */
export const queryOfBlocks = (types = 'script|template|style|custom'): RegExp =>
  new RegExp(`(?:^|&)\\?vue&type=(?:${types})(?:&|$)`)

/** What Rspack's rules see before a block's own query, so that both start with `?`. */
export const leadingQuery = (srcQuery: string | undefined): string =>
  srcQuery ? `?${srcQuery.replaceAll('!', '%21')}&` : ''

const BLOCK_QUERY = /^\?vue&type=(script|template|style|custom)(?:&|$)/

export function readBlockQuery(query: string): BlockQuery | undefined {
  const type = BLOCK_QUERY.exec(query)?.[1] as Block['type'] | undefined
  if (!type) return undefined
  const values = new Map(readQuery(query).map(([key, value]) => [key, value]))
  return {
    type,
    index: Number(values.get('index') ?? 0),
    id: values.get('id') ?? '',
    lang: values.get('lang'),
    isTypeScript: values.has('ts'),
    scoped: values.has('scoped'),
    media: values.get('forMedia'),
    keyframes: values.get('keyframes')?.split(','),
    module: values.has('module') ? (values.get('module') ?? 'true').replace(/^true$/, '$$style') : undefined,
    hasSibling: values.has('sibling'),
    inline: values.has('inline'),
    isShadowCopy: values.has('shadow-styles'),
    external: values.has('external'),
    issuerPath: values.get('issuerPath'),
    srcQuery: values.get('src'),
  }
}

/**
 * `./App.vue.ts?…!=!./App.vue?…`: webpack matches the user's rules against the first part, as if the block
 * were a file in its language, and reads the second. The plugin then adds the loader that picks the block.
 */
export function blockRequest(
  block: Block,
  { options, settings }: Build,
  isRspack: boolean,
): { match: string; resource: string; query: string } {
  const { file, srcQuery, isExternal } = block
  const context = path.dirname(block.owner.source.path)
  const parameters = blockParameters(block, srcQuery, settings.root)
  const name = options.appendExtension && !isExternal && !file.endsWith('.vue') ? `${file}.vue` : file
  let match: string
  if (block.type === 'template') {
    // By the time that these rules run, a template is JavaScript. Rules for its `src` are matched apart.
    const matched = blockParameters(block, '', settings.root).filter(
      ([key]) => key !== 'lang' || block.lang === 'html',
    )
    match = `${matchResourceFor(name, block.compiledLang, context)}?${writeQuery(matched)}`
  } else {
    const matched = parameters.filter(([key]) => key !== 'sibling')
    match = `${matchResourceFor(name, block.lang, context)}${isRspack ? leadingQuery(srcQuery) : ''}?${writeQuery(matched)}`
  }
  const query = `?${writeQuery(parameters)}`
  return { match, resource: requestFor(file, context) + query, query }
}

function blockParameters(block: Block, srcQuery: string, root: string): Parameter[] {
  const { type, index, lang, isExternal, owner } = block
  const parameters: Parameter[] = [['vue'], ['type', type]]
  if (type === 'style' || type === 'custom') parameters.push(['index', String(index)])
  if (type === 'custom') parameters.push(['blockType', block.name])
  // A template may be rebuilt while the bundler's cache has the main module, and nothing else then names its component.
  if (isExternal && (type === 'custom' || type === 'template'))
    parameters.push(['issuerPath', relativePath(root, owner.source.path)])
  parameters.push(...block.parameters(), ...passedOn(srcQuery))
  if (lang && (lang !== 'html' || block.attrs.lang || type === 'custom')) parameters.push(['lang', lang])
  if (srcQuery) parameters.push(['src', srcQuery])
  // Two CSS modules of one file need more than its name to tell their classes apart.
  if (type === 'style' && hasSiblingModule(block)) parameters.push(['sibling'])
  parameters.push(...passedOn(owner.query))
  if (isExternal) parameters.push(['external'])
  return parameters
}

function hasSiblingModule({ module = '$style', owner }: StyleBlock): boolean {
  return module !== '$style' && owner.styles.some((each) => each.module && each.module !== module)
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
