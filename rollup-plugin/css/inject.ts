import type { Plugin } from 'rollup'

const PARAMETER = 'vueStyleText'
const HELD_CALL = new RegExp(`= ?(?=\\(?function ?\\(${PARAMETER}\\b)`, 'g')

/** The module that adds this CSS to the page. Its component holds the default export. */
export function injectingModule(css: string): string {
  return `export default (function (${PARAMETER}) {
  if (typeof document === "undefined") return
  return document.head.appendChild(Object.assign(document.createElement("style"), { textContent: ${PARAMETER} }))
})(${JSON.stringify(css)})`
}

/**
 * Marks as pure each such call that a component of the output holds, so that an app which drops the component
 * drops its CSS. Any sooner, and `import './Theme.vue'` would lose its styles.
 */
export function pureInjectionsPlugin(): Plugin {
  return {
    name: 'vue:pure-injections',
    renderChunk: {
      order: 'pre',
      handler(code) {
        const marked = code.replace(HELD_CALL, '$&/*#__PURE__*/ ')
        // The rest of that line has no place in a source.
        return marked === code ? null : { code: marked, map: null }
      },
    },
  }
}
