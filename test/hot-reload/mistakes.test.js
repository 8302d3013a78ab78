const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

describe.each([false, 'eval-source-map'])('with devtool %s', (devtool) => {
  const story = inDevServer({ devtool })

  const mistakes = {
    'an unclosed tag': ['</button>', ''],
    'a broken expression': ['{{ n }}', '{{ n + }}'],
    'a broken script': ['ref(0)', 'ref(0'],
    'an import of a missing file': ['const n', "import './absent.js'\nconst n"],
    'an unclosed block': ['</script>', ''],
  }
  for (const [mistake, [from, to]] of Object.entries(mistakes)) {
    story(`the page works on through ${mistake}, and takes the fix with its state`, family(), async (app) => {
      await app.click()
      await app.saveBroken(app.edited('Kid.vue', from, to))
      await app.click()
      await app.save({ 'Kid.vue': counter({ name: 'fixed' }) })
      expect(await app.text()).toBe('app 2 fixed 2')
    })
  }

  story('a mistake is undone, and edits made meanwhile arrive', family(), async (app) => {
    await app.click()
    await app.saveBroken({ 'Kid.vue': '' })
    await app.save({ 'Kid.vue': counter({ name: 'kid' }) })
    await app.saveBroken({ 'Kid.vue': null })
    await app.saveBroken(app.edited('App.vue', 'app {{', 'top {{'))
    await app.save({ 'Kid.vue': counter({ name: 'kid' }) })
    expect(await app.text()).toBe('top 1 kid 1')
  })

  story(
    'a syntax error in an imported module costs only the state of its importer',
    {
      ...family({ script: "import word from './word.js'", template: ' {{ word }}' }),
      'word.js': 'export default 1',
    },
    async (app) => {
      await app.click()
      await app.saveBroken({ 'word.js': 'export default (' })
      await app.save({ 'word.js': 'export default 2' })
      expect(await app.text()).toBe('app 1 kid 0 2')
    },
  )

  story('a module that throws as it loads is logged, and the last version stays', family(), async (app) => {
    await app.click()
    await app.replace('Kid.vue', '<script setup>', '<script>misspelt()</script><script setup>')
    await app.expectLog('misspelt is not defined')
    await app.replace('App.vue', 'app {{', 'top {{')
    await app.replace('Kid.vue', 'misspelt', 'stillWrong')
    await app.expectLog('stillWrong is not defined')
    expect(await app.text()).toBe('top 1 kid 1')
    await app.save({ 'Kid.vue': counter({ name: 'fixed' }) })
    expect(await app.text()).toMatch(/^top 1 fixed/)
  })

  story('a template that throws as it renders comes back with its state', family(), async (app) => {
    await app.click()
    await app.replace('Kid.vue', '{{ n }}', '{{ n.a.b }}')
    await app.expectLog("reading 'b'")
    await app.replace('Kid.vue', '{{ n.a.b }}', '{{ n }}!')
    expect(await app.text()).toBe('app 1 kid 1!')
  })

  story('a setup that throws is replaced by its fix', family(), async (app) => {
    await app.click()
    await app.replace('Kid.vue', 'ref(0)', 'reff(0)')
    await app.expectLog('reff is not defined')
    await app.replace('Kid.vue', 'reff(0)', 'ref(5)')
    expect(await app.text()).toBe('app 1 kid 5')
  })
})
