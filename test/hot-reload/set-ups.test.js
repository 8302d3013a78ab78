const { versions } = require('../harness')
const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

const strict = (config) => {
  config.module.rules.push({ test: /\.vue(\.js)?$/, type: 'javascript/esm' })
}

describe.each([
  ["type: 'javascript/esm'", { webpack: strict }],
  ['"type": "module"', { files: { 'package.json': '{ "type": "module" }' }, devtool: 'source-map' }],
])('in a project with %s', (_, config) => {
  const story = inDevServer(config)

  story(
    'templates, styles and scripts update',
    family({ rest: '<style>.kid { order: 1 }</style>' }),
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      await app.replace('Kid.vue', 'order: 1', 'order: 2')
      await app.expectStyle('.kid', 'order', '2')
      expect(await app.text()).toBe('app 1 child 1')
      await app.replace('Kid.vue', 'ref(0)', 'ref(5)')
      expect(await app.text()).toBe('app 1 child 5')
    },
  )
})

describe('with hotReload: false', () => {
  const story = inDevServer({ options: { hotReload: false } })

  story('an edit reloads the page', family(), async (app) => {
    await app.click()
    await app.replace('Kid.vue', 'kid {{', 'child {{')
    await app.expectPageReload('app 0 child 0')
  })
})

// ts-loader cannot report a type error to Rspack, even in a `.ts` file.
;(versions.isRspack ? describe.skip : describe)('with ts-loader checking types', () => {
  const story = inDevServer({
    typescript: false,
    rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\.vue$/] } }],
    files: {
      'tsconfig.json': JSON.stringify({
        compilerOptions: { target: 'es2020', moduleResolution: 'bundler', skipLibCheck: true, types: [] },
      }),
      'globals.d.ts': '',
    },
  })

  story(
    'a type error does not hold a build back',
    { 'App.vue': counter({ attrs: ' lang="ts"' }) },
    async (app) => {
      await app.click()
      await app.replace('App.vue', 'count {{', 'typed {{')
      expect(await app.text()).toBe('typed 1')
      expect(await app.saveBroken(app.edited('App.vue', 'ref(0)', 'ref<string>(5)'))).toMatch(/TS\d+/)
      await app.page.reload()
      expect(await app.text()).toBe('typed 5')
      app.loads = 0
    },
  )
})

describe('with two components that have the same id', () => {
  const story = inDevServer()

  story(
    'each stays itself',
    {
      'App.vue': counter({ name: 'app', script: "import Other from '../App.vue'", template: ' <Other />' }),
      '../App.vue': counter({ name: 'other' }),
    },
    async (app) => {
      await app.click()
      await app.replace('../App.vue', 'other {{', 'outer {{')
      await app.replace('App.vue', 'app {{', 'inner {{')
      expect(await app.text()).toBe('inner 1 outer 1')
    },
  )
})
