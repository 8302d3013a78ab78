import * as say from '../messages/catalogue/index.js'
import { slipBetween } from './reading/slips.js'
import type { Subject } from './reading/subject.js'

const ATTRIBUTES = new Map([
  ['template', ['lang']],
  ['script', ['lang', 'setup', 'generic']],
  ['style', ['lang', 'scoped', 'module']],
])
const TAKES_NO_VALUE = ['setup', 'scoped']

/** `<stlye>` or `<style scope>`. */
export function check({ blocks, options: { customBlocks } }: Subject): void {
  for (const block of blocks) {
    const { name, attrs } = block
    const known = ATTRIBUTES.get(name)
    if (!known) {
      const meant = [...ATTRIBUTES.keys()].find((each) => isNear(name, each))
      // `<styled>` and `<templates>` are words, which some plugin may have taken.
      const isWord = meant && name.startsWith(meant) && slipBetween(name, meant) === 'edge'
      const isAskedFor = Array.isArray(customBlocks) && customBlocks.includes(name)
      if (meant && !isWord && !isAskedFor) block.add(say.misspeltBlock.tag(name, meant), 1)
      continue
    }
    for (const written in attrs) {
      if (known.includes(written)) continue
      const meant = known.find((each) => !(each in attrs) && isNear(written, each))
      if (!meant || (attrs[written] !== true && TAKES_NO_VALUE.includes(meant))) continue
      const index = block.text.search(new RegExp(`(?<=\\s)${written.replace(/\W/g, '\\$&')}(?![\\w-])`))
      block.add(say.misspeltBlock.attribute(name, written, meant), Math.max(0, index))
    }
  }
}

function isNear(written: string, known: string): boolean {
  return written.toLowerCase() === known || Boolean(slipBetween(written, known))
}
