import { say } from '../../shared/index.js'
import type { Finding } from '../notice.js'

const REMOVED_DIRECTIVE =
  /(?<=\s)(?:v-is(?=\s*=)|(?:@|v-on:)vnode(?:-|(?=[A-Z])))(?<=<[a-zA-Z](?:=\s*"[^"]*"|=\s*'[^']*'|[^<>"']){1,500})/g

/** Only the user knows whether Vue compiles a page's HTML, or a string, in the browser. So neither is rewritten. */
export function findRemovedDirectives(text: string): Finding[] {
  return Array.from(text.matchAll(REMOVED_DIRECTIVE), ({ 0: name, index }) => ({
    ...(name === 'v-is' ? say.maybeInTemplate.vIs() : say.maybeInTemplate.vnodeHook()),
    kind: 'template',
    offset: index,
  }))
}
