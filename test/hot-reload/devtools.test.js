// A source map holds the whole file, so with one, any edit makes webpack run every block again.
const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

const DEVTOOLS = [false, 'eval', 'eval-source-map', 'cheap-module-source-map', 'source-map']

describe.each(DEVTOOLS)('with devtool %s', (devtool) => {
  const story = inDevServer({ devtool })

  for (const [language, attrs] of [
    ['JavaScript', ''],
    ['TypeScript', ' lang="ts"'],
  ]) {
    story(`only a change in what a ${language} script means costs state`, family({ attrs }), async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      expect(await app.text()).toBe('app 1 child 1')

      await app.replace('Kid.vue', '</button>', '</button>\n\n\n<i>!</i>')
      await app.replace('Kid.vue', 'const n = ref(0)', '// Clicks.\nconst n  =  ref( 0 );')
      await app.click()
      expect(await app.text()).toBe('app 2 child 2!')

      await app.replace('Kid.vue', 'ref( 0 )', 'ref(10)')
      expect(await app.text()).toBe('app 2 child 10!')
    })
  }

  story(
    'a style edit restyles, and keeps state',
    family({ rest: '<style scoped>button { order: 1 }</style>' }),
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'order: 1', 'order: 2')
      await app.expectStyle('.kid button', 'order', '2')
      expect(await app.text()).toBe('app 1 kid 1')
    },
  )

  story(
    'an edit to an imported module reloads the component, also when saved with its template',
    {
      ...family({ script: "import { word } from './words.js'", template: ' {{ word }}' }),
      'words.js': "export { word } from './word.js'",
      'word.js': "export const word = 'one'",
    },
    async (app) => {
      await app.click()
      await app.replace('word.js', 'one', 'two')
      expect(await app.text()).toBe('app 1 kid 0 two')

      await app.click()
      await app.save({
        ...app.edited('word.js', 'two', 'three'),
        ...app.edited('Kid.vue', 'kid {{', 'child {{'),
      })
      expect(await app.text()).toBe('app 2 child 0 three')

      await app.click()
      await app.replace('Kid.vue', 'child {{', 'kid {{')
      expect(await app.text()).toBe('app 3 kid 1 three')
      await app.replace('word.js', 'three', 'four')
      expect(await app.text()).toBe('app 3 kid 0 four')
    },
  )

  story('a parent and its child can be saved together', family(), async (app) => {
    await app.click()
    await app.save({
      ...app.edited('App.vue', 'app {{', 'top {{'),
      ...app.edited('Kid.vue', 'kid {{', 'low {{'),
    })
    expect(await app.text()).toBe('top 1 low 1')
    await app.save({
      ...app.edited('App.vue', 'top {{', 'app {{'),
      ...app.edited('Kid.vue', 'ref(0)', 'ref(5)'),
    })
    expect(await app.text()).toBe('app 1 low 5')
    await app.save({
      ...app.edited('App.vue', 'ref(0)', 'ref(7)'),
      ...app.edited('Kid.vue', 'ref(5)', 'ref(8)'),
    })
    expect(await app.text()).toBe('app 7 low 8')
  })

  story('a syntax error and its fix cost no state', family(), async (app) => {
    await app.click()
    await app.saveBroken(app.edited('Kid.vue', 'ref(0)', 'ref(0'))
    await app.save({ 'Kid.vue': counter({ name: 'fixed' }) })
    expect(await app.text()).toBe('app 1 fixed 1')
  })
})
