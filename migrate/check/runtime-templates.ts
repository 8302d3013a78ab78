import type { Finding } from '../output/notice.js'

const REMOVED_DIRECTIVE =
  /(?<=\s)(?:v-is(?=\s*=)|(?:@|v-on:)vnode(?:-|(?=[A-Z])))(?<=<[a-zA-Z](?:=\s*"[^"]*"|=\s*'[^']*'|[^<>"']){1,500})/g

/** Vue may compile a page's HTML, or a string, in the browser. Nothing says for sure that it does, so these are only named. */
export function findRemovedDirectives(text: string): Finding[] {
  return Array.from(text.matchAll(REMOVED_DIRECTIVE), ({ 0: name, index }) => ({
    kind: 'template',
    severity: 'warning',
    message:
      name === 'v-is'
        ? 'Vue 3.4 removed `v-is`. If this is a template, write `is="vue:name"`, or `<component :is>`.'
        : 'Vue 3.4 removed `@vnode-*`. If this is a template, write `@vue:mounted` and its kin.',
    offset: index,
  }))
}
