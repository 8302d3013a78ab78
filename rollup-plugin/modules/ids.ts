import { type Block, hasPreprocessor } from '../../shared/index.js'
import { type Parameter, passedOn, writeQuery } from '../../shared/source/index.js'

export const BLOCK_ID = /\?vue&type=[^?]*$/

const OWN_TYPES = ['script', 'template', 'style']

/** A file's name may hold `?` too, but a query is never followed by more of the path. */
export function splitId(id: string): { file: string; query: string } {
  const start = id.search(/\?(?![^?]*\.vue(\?|$))/)
  return start < 0 ? { file: id, query: '' } : { file: id.slice(0, start), query: id.slice(start) }
}

/** Other plugins filter by an id's ending, so `lang` comes last, as an extension. */
export function blockId(block: Block, lang: string, flags: Parameter[]): string {
  const { type, index, file, isExternal } = block
  const parameters: Parameter[] = [['vue'], ['type', type === 'custom' ? block.name : type]]
  if (type === 'style' || type === 'custom') parameters.push(['index', String(index)])
  if (isExternal) parameters.push(['src'])
  // Another component may take the same file as plain CSS, and one id must not stand for two results.
  const isCssFile = type === 'style' && isExternal && file.endsWith('.css')
  if (isCssFile && block.lang !== lang && hasPreprocessor(block.lang)) parameters.push(['from', block.lang])
  parameters.push(...block.parameters(), ...passedOn(block.srcQuery), ...passedOn(block.owner.query))
  return `${file}?${writeQuery([...parameters, ...flags, [`lang.${lang}`]])}`
}

export interface BlockIdParts {
  file: string
  address: Pick<Block, 'type' | 'index'>
  lang: string
  has(flag: string): boolean
}

export function readBlockId(id: string): BlockIdParts | undefined {
  const start = id.search(BLOCK_ID)
  if (start < 0) return undefined
  const query = new URLSearchParams(id.slice(start))
  const type = query.get('type')!
  return {
    file: id.slice(0, start),
    address: {
      type: OWN_TYPES.includes(type) ? (type as 'script') : 'custom',
      index: Number(query.get('index')),
    },
    lang: /&lang\.([^&]*)$/.exec(id)?.[1] ?? '',
    has: (flag) => query.get(flag) === '',
  }
}
