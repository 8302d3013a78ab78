const fc = require('fast-check')

const rarely = (arbitrary = fc.constant(true)) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary })

const style = fc.record({
  lang: fc.constantFrom(undefined, undefined, 'css', 'scss', 'sass', 'less', 'stylus'),
  kind: fc.constantFrom('', 'scoped', 'scoped', 'module', 'module="named"'),
  src: rarely(),
  link: rarely(fc.constantFrom('import', 'url', 'composes', 'v-bind', 'deep')),
})

const component = fc.record({
  script: fc.constantFrom('none', 'options', 'setup', 'ts', 'setup-ts', 'both', 'src'),
  template: fc.constantFrom('html', 'html', 'pug', 'src'),
  styles: fc.array(style, { maxLength: 3 }),
  custom: rarely(fc.constantFrom('', 'lang="json"', 'src="./data.json"')),
})

/** An app, a child that it renders, and perhaps a custom element. */
const components = fc.record({ App: component, Kid: component, element: rarely(style) })

const SCRIPTS = {
  none: () => '',
  options: () => "<script>export default { data: () => ({ word: 'WORD' }) }</script>",
  setup: () => "<script setup>const word = 'WORD'</script>",
  ts: () => `<script lang="ts">export default { data: (): object => ({ word: 'WORD' }) }</script>`,
  'setup-ts': () =>
    `<script setup lang="ts">withDefaults(defineProps<{ word?: string }>(), { word: 'WORD' })</script>`,
  both: () => "<script>const first = 'WORD'</script>\n<script setup>const word = first</script>",
  src(name, files) {
    files[`${name}.js`] = "export default { data: () => ({ word: 'WORD' }) }"
    return `<script src="./${name}.js"></script>`
  },
}

function styleBlock({ lang, kind, src, link }, name, hasWord, files) {
  const isIndented = lang === 'sass' || lang === 'stylus'
  const variable = { scss: '$far', sass: '$far', less: '@far', stylus: 'far' }[lang]
  const declarations = [`top: ${variable ?? '1px'}`, 'order: 1']
  if (link === 'url') declarations.push('background: url(./dot.svg)')
  if (link === 'v-bind' && hasWord && !src) declarations.push('content: v-bind(word)')
  if (link === 'composes' && kind.startsWith('module'))
    declarations.unshift("composes: base from './base.module.css'")
  const selector = link === 'deep' && kind === 'scoped' ? `.${name} :deep(b)` : `.${name}`
  const lines = [
    link === 'import' && `@import ${lang === 'less' ? '(css) ' : ''}'./plain.css'`,
    variable && `${variable}${lang === 'stylus' ? ' =' : ':'} 2px`,
  ].filter(Boolean)
  const text = isIndented
    ? [...lines, selector, ...declarations.map((each) => `  ${each}`)].join('\n')
    : `${lines.map((each) => `${each};\n`).join('')}${selector} { ${declarations.join('; ')} }`
  const attributes = `${kind} ${lang ? `lang="${lang}"` : ''}`
  if (!src) return `<style ${attributes}>\n${text}\n</style>`
  const file = `${name}.${lang === 'stylus' ? 'styl' : (lang ?? 'css')}`
  files[file] = text
  return `<style ${attributes} src="./${file}"></style>`
}

function componentText({ script, template, styles, custom }, name, files) {
  const hasWord = script !== 'none'
  // vue-loader cannot show a template in another file what <script setup> declares.
  const place = template === 'src' && /setup|both/.test(script) ? 'html' : template
  // Of two modules with one name, the last counts.
  const classes = styles.map(({ kind }, index) => {
    const holder = { module: '$style', 'module="named"': 'named' }[kind]
    const isLast = styles.findLastIndex((each) => each.kind === kind) === index
    return holder && isLast ? `${holder}['${name}-${index}'] || 'LOST'` : `'${name}-${index}'`
  })
  const bound = `:class="[${classes.join(', ')}]"`
  const text = `${hasWord ? '{{ word }}' : ''} TEXT`
  const html = `<p ${bound}>\n  ${text}\n  <b><slot /></b>\n</p>`
  if (place === 'src') files[`${name}.html`] = html
  return [
    SCRIPTS[script](name, files),
    {
      html: `<template>${html}</template>`,
      pug: `<template lang="pug">\np(${bound}) ${text}\n  b: slot\n</template>`,
      src: `<template src="./${name}.html"></template>`,
    }[place],
    ...styles.map((each, index) => styleBlock(each, `${name}-${index}`, hasWord, files)),
    custom === undefined ? '' : `<data ${custom}>${custom.startsWith('src') ? '' : '{ "own": 1 }'}</data>`,
  ].join('\n')
}

function filesFor({ App, Kid, element }) {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "target": "es2020", "module": "esnext" } }',
    'empty.ts': '',
    'plain.css': '.plain { width: min(10px, 5vw); order: 1 }',
    'base.module.css': '.base { left: 3px }',
    'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'data.json': '{ "shared": 1 }',
    'main.js': `import { h } from 'vue'
import App from './App.vue'
import Kid from './Kid.vue'
${element ? "export { default as Element } from './Box.ce.vue'" : ''}
export const data = [App.blockData, Kid.blockData]
export default () => h(App, null, () => h(Kid))`,
  }
  files['App.vue'] = componentText(App, 'app', files)
  files['Kid.vue'] = componentText(Kid, 'kid', files)
  if (element)
    files['Box.ce.vue'] =
      `<template><i /></template>${styleBlock({ ...element, kind: '' }, 'box', false, files)}`
  return files
}

module.exports = { components, filesFor, rarely }
