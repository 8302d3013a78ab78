import type { Plugin } from 'rollup'

const PARAMETER = 'vueStyleText'
const WORD = /[\p{ID_Continue}$]+/gu
const NAMED_CALL = new RegExp(`(?<=[\\s,])(${WORD.source}) ?= ?(?=\\(?function ?\\(${PARAMETER}\\b)`, 'gu')

/** The module that adds this CSS to the page. Its component holds the default export. */
export function injectingModule(css: string): string {
  return `export default (function (${PARAMETER}) {
  if (typeof document === "undefined") return
  return document.head.appendChild(Object.assign(document.createElement("style"), { textContent: ${PARAMETER} }))
})(${JSON.stringify(css)})`
}

/**
 * Marks as pure each such call that a component of the output holds, so that an app which drops the component
 * drops its CSS. Marked before tree shaking, `import './Theme.vue'` would lose its styles.
 */
export function pureInjectionsPlugin(): Plugin {
  return {
    name: 'vue:pure-injections',
    renderChunk: {
      order: 'pre',
      handler(code) {
        // Rolldown gives a name to a call that nothing holds, too.
        const uses = new Map<string, number>()
        for (const word of code.match(WORD) ?? []) uses.set(word, (uses.get(word) ?? 0) + 1)
        const marked = code.replace(NAMED_CALL, (text, name: string) =>
          uses.get(name)! > 1 ? `${text}/*#__PURE__*/ ` : text,
        )
        // The rest of that line has no place in a source.
        return marked === code ? null : { code: marked, map: null }
      },
    },
  }
}
