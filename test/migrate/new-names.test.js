// A rewrite adds variables and imports. None may hide a prop from a template or a style, wherever that is.
const { hosts, mount } = require('../harness')
const { project } = require('./project')

const SCRIPT = `<script setup>
import { props } from './props.js'
defineProps(props)
const useTheme = () => JSON.parse('{ "a": 1, "b": 2 }')
const { a, b } = $(useTheme())
const sum = $computed(() => a + b)
</script>`
const PROPS = { theme: 'red', theme2: 'x', computed: 'y' }
const SHOWN = '{{ theme }} {{ theme2 }} {{ computed }} {{ sum }}'
const common = { 'props.js': `export const props = ${JSON.stringify(Object.keys(PROPS))}` }

const CASES = Object.entries({
  'a <template src>': {
    'App.vue': `${SCRIPT}<template src="./app.html"></template>`,
    'app.html': `<p>${SHOWN}</p>`,
  },
  Pug: { 'App.vue': `${SCRIPT}<template lang="pug">\nmixin line\n  p!= '${SHOWN}'\n+line\n</template>` },
  'a file that Pug includes': {
    'App.vue': `${SCRIPT}<template lang="pug">\ninclude ./line.pug\n</template>`,
    'line.pug': `p ${SHOWN}`,
  },
})
const STYLED = {
  'App.vue': `${SCRIPT}<template><p /></template><style scoped src="./app.css"></style>`,
  'app.css': 'p { color: v-bind(theme) }',
}

const BUILDERS = {
  'a build': (host, files) => mount(host, files, { options: { reactivityTransform: true }, props: PROPS }),
  migrate(host, files) {
    const { migrate, read } = project(files)
    expect(migrate(['--write']).stdout).toBe('App.vue\n')
    return mount(host, { ...files, 'App.vue': read('App.vue') }, { props: PROPS })
  },
}

describe.each(Object.keys(BUILDERS))('%s', (name) => {
  const show = (files) => BUILDERS[name](hosts.at(-1), { ...common, ...files })

  test.each(CASES)('keeps the props of %s', async (_, files) => {
    expect((await show(files)).text()).toBe('red x y 3')
  })

  test('keeps the props of a <style src>', async () => {
    expect((await show(STYLED)).find('p').getAttribute('style')).toMatch(/: red;/)
  })
})

test('migrate takes the plain name where the other file does not use it', () => {
  const { migrate, read } = project({ ...CASES[0][1], 'app.html': '<p ref="line">{{ sum }}</p>' })
  migrate(['--write'])
  expect(read('App.vue')).toMatch(/const theme = useTheme\(\)[^]*const sum = computed\(/)
})
