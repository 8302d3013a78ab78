const { build, hostsAndModes, Page, versions } = require('../harness')
const { load } = require('../harness/versions')

const rest = (name) =>
  `<template><p>${name}_TEXT</p></template><style scoped>p { top: 1px; --${name}: 1 }</style>`
const PLAIN = 'export const Card = {}\nexport default Card'

/** A script, and how an importer gets the component from its `Card`. */
const SCRIPTS = [
  [PLAIN, 'Card'],
  [
    "import { defineComponent } from 'vue'\nconst a = defineComponent({})\nexport { a as Card, a as default }",
    'Card',
  ],
  ['const a = {}\nexport const Card = { all: [a] }\nexport default a', 'Card.all[0]'],
  ['const a = {}\nconst get = () => a\nexport function Card() { return get() }\nexport default a', 'Card()'],
  ['export const Card = []\nconst add = (a) => (Card.push(a), a)\nexport default add({})', 'Card[0]'],
  ['export let Card\nCard = {}\nexport default Card', 'Card'],
  ['export class Card {}\nCard.__vccOpts = {}\nexport default Card', 'Card'],
]

describe.each(hostsAndModes)('a component that is imported by name, on %s in %s', (host, mode) => {
  const open = async (files, sideEffects = false) => {
    const plugins =
      host === 'rollup' && !versions.isRolldown ? [load('@rollup/plugin-node-resolve').nodeResolve()] : []
    const all = { 'package.json': JSON.stringify({ name: 'app', sideEffects }), ...files }
    return new Page(await build(host, all, { mode, plugins }))
  }

  test.each([
    ['in the component', false],
    ['in the component', ['*.css']],
    ['in a src file', false],
  ])('has its template and CSS, with its script %s and sideEffects: %j', async (where, sideEffects) => {
    const files = {
      'barrel.js': '',
      'main.js': "import { h } from 'vue'\nconst all = []\nexport default () => all.map((each) => h(each))\n",
    }
    SCRIPTS.forEach(([script, use], index) => {
      const block =
        where === 'in a src file' ? `<script src="./s${index}.js"></script>` : `<script>${script}</script>`
      files[`s${index}.js`] = script
      files[`C${index}.vue`] = block + rest(`C${index}`)
      files['barrel.js'] += `export { Card as Card${index} } from './C${index}.vue'\n`
      files['main.js'] +=
        `import { Card${index} } from './outer.js'\nall.push(${use.replace('Card', `Card${index}`)})\n`
    })
    const page = await (
      await open({ ...files, 'outer.js': "export * from './barrel.js'" }, sideEffects)
    ).mount()
    expect(page.text()).toBe(SCRIPTS.map((_, index) => `C${index}_TEXT`).join(''))
    expect(SCRIPTS.map((_, index) => page.style(`p:nth-child(${index + 1})`, 'top'))).toEqual(
      SCRIPTS.map(() => '1px'),
    )
  })

  test('is its own, where two components share a src script', async () => {
    const page = await open({
      'card.js': PLAIN,
      'A.vue': `<script src="./card.js"></script>${rest('A')}`,
      'B.vue': '<script src="./card.js"></script><template><i>B_TEXT</i></template>',
      'main.js': `import { h } from 'vue'; import { Card as A } from './A.vue'; import B, { Card } from './B.vue'
export default () => [h(A), h(Card), String(B === Card)]`,
    })
    expect((await page.mount()).text()).toBe('A_TEXTB_TEXTtrue')
    expect(page.find('i').attributes).toHaveLength(0)
  })

  test.each([
    "import Card from './card.js'\nexport { Card }\nexport default Card",
    "export { default, default as Card } from './card.js'",
  ])('has its template where the script hands on an import: %s', async (script) => {
    const page = await open({
      'card.js': 'export default {}',
      'A.vue': `<script>${script}</script>${rest('A')}`,
      'main.js': "export { Card as default } from './A.vue'",
    })
    expect((await page.mount()).text()).toBe('A_TEXT')
  })

  test('leaves types and variables that change as they are', async () => {
    const page = await open({
      'App.vue': `<script lang="ts">export interface Card { a: 1 }
type Kind = typeof App
export type { Kind }
export let count = 0
export const App = {}
export function add(): Kind { count++; return App }
export default App</script>${rest('App')}`,
      'main.js': "import { add, count } from './App.vue'\nexport default add()\nexport const seen = count",
    })
    expect([(await page.mount()).text(), page.exports.seen]).toEqual(['App_TEXT', 1])
  })

  if (mode === 'production')
    test('is left out if it is not used, though a constant of its script is', async () => {
      const { built, exports } = await open({
        'Used.vue': `<script>${PLAIN}</script>${rest('Used')}`,
        'Spare.vue': `<script>${PLAIN}</script>${rest('Spare')}`,
        'Sized.vue': `<script>export const SIZES = ['s']\nexport const Sized = { props: { size: { default: SIZES[0] } } }
export default Sized</script>${rest('Sized')}`,
        'barrel.js': `export { Card } from './Used.vue'\nexport { Card as Spare } from './Spare.vue'
export * from './Sized.vue'\nexport const version = 1`,
        'main.js': "export { Card, SIZES, version } from './barrel.js'",
      })
      expect(built.code.match(/\w+_TEXT/g)).toEqual(['Used_TEXT'])
      expect(built.css).not.toContain('--Spare')
      expect([...exports.SIZES]).toEqual(['s'])
    })
})
