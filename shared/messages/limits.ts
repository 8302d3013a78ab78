import { tagsIn } from '../source/markup-tags.js'
import * as say from './catalogue/index.js'
import type { Message } from './message.js'

const MAX_BYTES = 16 * 1024 * 1024
/** Vue's compiler recurses per element, and overflows the stack between 500 and 1,000 levels. */
const MAX_DEPTH = 500

/** Says where a component or a template goes beyond what can be compiled, if it does. */
export function findExcess(
  text: string,
  kind: 'component' | 'template',
): (Message & { offset: number }) | undefined {
  if (text.length * 3 > MAX_BYTES && Buffer.byteLength(text) > MAX_BYTES)
    return { ...say.overLimit.size(kind), offset: 0 }
  if (text.split('<', MAX_DEPTH + 2).length <= MAX_DEPTH + 1) return undefined
  const hasBlocks = kind === 'component'
  for (const { start, depth } of tagsIn(text, hasBlocks)) {
    if (depth - Number(hasBlocks) >= MAX_DEPTH && text[start + 1] !== '/')
      return { ...say.overLimit.depth(MAX_DEPTH), offset: start }
  }
}
