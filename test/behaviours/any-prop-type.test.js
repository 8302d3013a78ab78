// Types that Vue's compiler cannot read. Each must give what Vue makes of the same type, written by hand.
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, hosts, Page, versions } = require('../harness')
const { declared, projectOf, script, tsconfig } = require('./typed-components')

const FILES = {
  'types.ts': `
    export interface Base { label: string; size?: 'small' | 'large'; on?: boolean }
    export type Copy<T> = { [K in keyof T]: T[K] }
    export const defaults = { count: 1, open: false, at: new Date(), list: [1], pick: (id: number) => id }
    export function useThing(options: { lazy?: boolean }) { return { id: 'a', tags: new Set<string>() } }
    export enum Level { Low, High }
    export const names = ['open', 'close'] as const`,
  'globals.d.ts': 'interface GlobalProps { shared?: boolean }\ntype GlobalFlag = boolean',
  'augments.ts': 'export {}\ndeclare global { interface GlobalProps { added: number } }',
  'node_modules/kit/package.json': '{ "name": "kit" }',
  'node_modules/kit/index.d.ts': 'declare namespace Kit { type Flag = boolean }\nexport = Kit',
  'aliased/props.ts': 'export const aliased = { through: true }',
  'Typed.vue': script(`import type { Base, Copy } from './types'
    export interface Own extends Copy<Base> { count: number }
    withDefaults(defineProps<Own>(), { count: 1 })
    defineEmits<{ (e: 'pick', id: number): void; (e: 'close'): void }>()
    defineModel<boolean>('open')`),
  'Runtime.vue':
    '<script setup>defineProps({ wide: Boolean, id: { type: Number, required: true } })</script>',
  'Options.vue': '<script>export default { props: { wide: Boolean } }</script>',
  'Generic.vue': script('interface Props { item: T }\ndefineProps<Props>()', ' generic="T extends string"'),
}

const IMPORTS = "import { type Base, type Copy, defaults, Level, names, useThing } from './types'\n"
const props = (type, before = '') => `${before}\ndefineProps<${type}>()`
const BASE = "label: string; size?: 'small' | 'large'; on?: boolean"
const ofChild = (name) => props("InstanceType<typeof Child>['$props']", `import Child from './${name}.vue'`)

/** `[what Vue cannot read, the same by hand, generic]` */
const CASES = {
  'a conditional type': [
    props('Base extends { label: string } ? { a: number } : never'),
    props('{ a: number }'),
  ],
  'a mapped type': [props('Copy<Base>'), props(`{ ${BASE} }`)],
  'remapped keys': [
    props('{ [K in keyof Base as `is${Capitalize<K>}`]?: boolean }'),
    props('{ isLabel?: boolean; isSize?: boolean; isOn?: boolean }'),
  ],
  'keys from a template literal': [
    props("Record<`${'min' | 'max'}Width`, number | null>"),
    props('{ minWidth: number | null; maxWidth: number | null }'),
  ],
  typeof: [
    props('typeof defaults'),
    props('{ count: number; open: boolean; at: Date; list: number[]; pick: () => void }'),
  ],
  'typeof, of a value in the component': [
    props('typeof own', 'const own = { a: 1 }'),
    props('{ a: number }'),
  ],
  ReturnType: [props('ReturnType<typeof useThing>'), props('{ id: string; tags: Set<string> }')],
  Parameters: [props('Parameters<typeof useThing>[0]'), props('{ lazy?: boolean }')],
  'a union of object types': [
    props("Copy<{ kind: 'a'; a: string } | { kind: 1; a?: boolean; b: Level }>"),
    props("{ kind: 'a'; a: string } | { kind: 1; a?: boolean; b: number }"),
  ],
  'the order of a string and a boolean': [
    props(
      'Copy<{ a?: boolean | string; b?: Text; c: Held["text"] }>',
      'type Text = string | boolean\ntype Held = { text: Text }',
    ),
    props('{ a?: boolean | string; b?: string | boolean; c: string | boolean }'),
  ],
  'that order, under a renamed key': [
    props('{ [K in keyof Held as Uppercase<K>]: Held[K] }', 'type Held = { a: string | boolean }'),
    props('{ A: string | boolean }'),
  ],
  'types that Vue does not check': [
    props('Copy<{ a: any; b: RegExp; c: string | undefined; d?: bigint | boolean }>'),
    props('{ a: any; b: RegExp; c: string | undefined; d?: bigint | boolean }'),
  ],
  ExtractPropTypes: [
    props(
      'ExtractPropTypes<typeof options>',
      `import type { ExtractPropTypes, PropType } from 'vue'
      const options = { a: String, b: { type: Array as PropType<number[]>, required: true as const } }`,
    ),
    props('{ a?: string; b: number[] }'),
  ],
  withDefaults: [
    "withDefaults(defineProps<Copy<Base>>(), { size: 'small' })",
    `withDefaults(defineProps<{ ${BASE} }>(), { size: 'small' })`,
  ],
  'destructured defaults': [
    "const { size = 'large' } = defineProps<Copy<Base>>()",
    `const { size = 'large' } = defineProps<{ ${BASE} }>()`,
  ],
  generic: [
    props('P', 'type P = Copy<{ item: T; many: M extends true ? T[] : T }>'),
    props('{ item: string; many: string[] | string }'),
    'T extends string, M extends boolean',
  ],
  'a global type': [props('GlobalProps'), props('{ shared?: boolean; added: number }')],
  "a bundler's alias": [
    props('typeof aliased', "import type { aliased } from '~/props'"),
    props('{ through: boolean }'),
  ],
  "a child's typed props, events and models": [
    ofChild('Typed'),
    props(`{ ${BASE}; count?: number; open?: boolean
      onPick?: () => void; onClose?: () => void; 'onUpdate:open'?: () => void }`),
  ],
  "a child's runtime props": [ofChild('Runtime'), props('{ wide?: boolean; id: number }')],
  "a child's options": [ofChild('Options'), props('{ wide?: boolean }')],
  "a generic child's props": [ofChild('Generic'), props('{ item: string }')],
  "a child's exported type": [
    props('Own', "import type { Own } from './Typed.vue'"),
    props(`{ ${BASE}; count: number }`),
  ],
  'a `class` of its own': [props('Copy<{ class?: string }>'), props('{ class?: string }')],
  '@vue-ignore': [
    props(
      'Props & /* @vue-ignore */ typeof defaults',
      'interface Props extends /* @vue-ignore */ Base, Copy<{ a: /* @vue-ignore */ boolean; b: 1 }> {}',
    ),
    props('{ a: unknown; b: 1 }'),
  ],
  'events as keys': [
    "const emit = defineEmits<{ [K in keyof Base as `set-${K}`]: [Base[K]] }>()\nconst turnOn = () => emit('set-on', true)",
    "defineEmits(['set-label', 'set-size', 'set-on'])",
  ],
  'events as calls': [
    "defineEmits<{ (e: (typeof names)[number]): void; (e: 'plain'): void }>()",
    "defineEmits(['open', 'close', 'plain'])",
  ],
}
// Vue 3.3.0 cannot write a prop whose name needs quotes.
if (!versions.vueAtLeast(4)) delete CASES["a child's typed props, events and models"]

/** Vue builds these with no type for `on`. `[code, generic]` */
const LOST_BOOLEANS = {
  'a type parameter': [props('{ on?: B }'), 'B extends boolean'],
  'a package with `export =`': [props('{ on?: Flag }', "import type { Flag } from 'kit'")],
  'a global type': [props('{ on?: GlobalFlag }')],
  'a value': [props("{ on?: (typeof defaults)['open'] }")],
  'a model': ["defineModel<(typeof defaults)['open']>('on')"],
}

const component = (code, generic) =>
  script(IMPORTS + code, generic ? ` generic="${generic}"` : '') +
  '<template><i>{{ $props.on }}</i></template>'

const COMPONENTS = {
  attributes: script(`import type { ButtonHTMLAttributes } from 'vue'
interface Props extends ButtonHTMLAttributes { label: string }
defineProps<Props>()`),
  mapped: script(`${IMPORTS}const props = defineProps<
  Copy<Base>
>()
console.debug(props.label)`),
  beside: component(props('{ on?: GlobalFlag; count: (typeof defaults)["count"]; label: string }')),
}
if (!versions.vueAtLeast(4)) delete COMPONENTS.attributes
for (const [name, [code, byHand, generic]] of Object.entries(CASES))
  Object.assign(COMPONENTS, { [name]: component(code, generic), [`${name}, by hand`]: script(byHand) })
for (const [name, [code, generic]] of Object.entries(LOST_BOOLEANS))
  COMPONENTS[`lost to ${name}`] = component(code, generic)

describe.each(hosts)('%s', (host) => {
  let result, built
  beforeAll(async () => {
    const alias = (project) => ({ '~': project.path('aliased') })
    const options = { propsDestructure: true }
    result = await build(host, projectOf(COMPONENTS, FILES), { alias, options, sourceMap: true })
    built = new Page(result).component
  }, 120_000)

  test.each(Object.keys(CASES))('reads %s', (name) => {
    expect(declared(built[name])).toEqual(declared(built[`${name}, by hand`]))
  })

  test.each(Object.keys(LOST_BOOLEANS))('casts a boolean from %s', (name) => {
    expect(declared(built[`lost to ${name}`]).props.on).toMatchObject({ types: ['Boolean'], skipCheck: true })
  })

  test('takes nothing but the boolean where Vue has built the props', () => {
    const { count, label } = declared(built.beside).props
    expect([count.types, label.types]).toEqual([['null'], ['String']])
  })

  if (COMPONENTS.attributes)
    test('says once that HTML attributes have become props', () => {
      const names = Object.keys(built.attributes.props)
      expect(names).toEqual(expect.arrayContaining(['label', 'disabled', 'onClick', 'aria-label']))
      expect(names.filter((name) => /^(class|style|key|ref)$/.test(name))).toEqual([])
      expect(result.logs).toEqual([
        expect.stringMatching(/C0\.vue:4:13: .*@vue-ignore.*attributes-as-props/s),
      ])
    })

  test("maps what follows a type to its place in the user's file", () => {
    const lines = result.code.split('\n')
    const line = lines.findIndex((each) => each.includes('console.debug'))
    const map = new TraceMap(result.map)
    const found = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf('console') })
    expect(found).toMatchObject({ line: 6 })
    expect(map.sourcesContent).toContain(COMPONENTS.mapped)
  })

  test("`propTypes: 'checker'` gives a type to the props that Vue leaves unchecked", async () => {
    const files = projectOf(
      { only: component(props('{ size: (typeof names)[number]; on?: boolean }')) },
      FILES,
    )
    const { only } = new Page(await build(host, files, { options: { propTypes: 'checker' } })).component
    expect(declared(only).props).toMatchObject({
      size: { types: ['String'], required: true },
      on: { types: ['Boolean'], skipCheck: undefined },
    })
  })

  test('places each type that the checker cannot list, and says why', async () => {
    const gone = "import { gone } from 'gone'\n"
    const files = projectOf(
      [
        props('Record<string, number>'),
        props('Copy<ReturnType<typeof gone>>', IMPORTS + gone),
        props('Copy<Nowhere>', IMPORTS),
        props('Copy<Partly>', `${IMPORTS}import type { Partly } from './partly'`),
        props('typeof loose', 'const loose: any = 1'),
        props('Copy<{ on: typeof gone }>', IMPORTS + gone),
      ].map((code) => script(code)),
      {
        ...FILES,
        'partly.ts': "import type { Gone } from './gone'\nexport interface Partly extends Gone { a: 1 }",
      },
    )
    const expected = [
      /C0\.vue:3:13: .*no finite set of keys.*no-finite-keys/s,
      /C1\.vue:5:13: .*import "gone".*unresolved-type/s,
      /C2\.vue:4:13: .*`Nowhere` cannot be found/,
      /partly\.ts:2:33: .*import "\.\/gone"/,
      /C4\.vue:3:13: .*is `any`/,
      /C5\.vue:5:1: The prop "on".*"gone"/,
    ]
    for (const [index, error] of expected.entries()) {
      const main = { 'main.js': `export { default } from './C${index}.vue'` }
      expect((await attempt(host, { ...files, ...main })).errors).toEqual([expect.stringMatching(error)])
    }
  }, 120_000)

  test('names the command that installs a TypeScript with a checker', async () => {
    const files = {
      'App.vue': script(props('typeof own', 'const own = { a: 1 }')),
      'tsconfig.json': tsconfig(),
      'node_modules/typescript/package.json': '{ "version": "7.0.0" }',
    }
    expect((await attempt(host, files)).errors).toEqual([
      expect.stringMatching(/App\.vue:3:13: .*TypeScript 7\.0\.0.*npm install -D @typescript\/typescript6/),
    ])
  })
})
