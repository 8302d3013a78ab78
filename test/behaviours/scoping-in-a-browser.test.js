// Chromium is the judge of scoped selectors. SEED and RUNS choose another run, or a longer one.
const fs = require('node:fs')
const { build, hosts, versions } = require('../harness')
const { browserTest, launchBrowser, serveFiles } = require('../harness/browser')
const { load } = require('../harness/versions')
const { componentText, maker, ruleText } = require('./scoping/made-up')
const { flatten, render, verdict } = require('./scoping/model')

const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 1)
const APPS = 10
const PAGE = `<!doctype html><link rel="stylesheet" href="main.css"><script src="vue.js"></script>
<script>var module = { exports: {} }, exports = module.exports, require = () => Vue</script>
<script src="main.js"></script><div class="a b"></div>`

function random(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

/** Runs in the page. Gives, for each element, the properties that some rule has set on it. */
function mountAndRead([index, properties]) {
  const { CSS, document, getComputedStyle, module, Vue } = globalThis
  for (const name of properties) CSS.registerProperty({ name, inherits: false })
  const app = Vue.createApp(module.exports.default[index])
  app.mount('body > div')
  const found = [...document.querySelectorAll(':not(head *)')].map((element) => {
    const style = getComputedStyle(element)
    return properties.filter((name) => style.getPropertyValue(name))
  })
  app.unmount()
  return found
}

browserTest.each(Array.from({ length: RUNS }, (_, run) => SEED + run))(
  'with seed %i, a scoped rule matches the elements that the model gives',
  async (seed) => {
    const makeApp = maker(random(seed))
    // Components multiply, and the model is slow on a page of thousands of elements.
    const isHandy = (app) => render(app).length >= 15 && render(app).length <= 100
    const apps = Array.from({ length: APPS * 8 }, makeApp)
      .filter(isHandy)
      .slice(0, APPS)
    const files = Object.fromEntries(
      apps.flatMap((app, index) => app.map((each) => [`${index}/${each.name}.vue`, componentText(each)])),
    )
    const imports = apps.map((_, index) => `import App${index} from './${index}/Top.vue'\n`)
    files['main.js'] = `${imports.join('')}export default [${apps.map((_, index) => `App${index}`)}]`
    const { code, css } = await build(hosts[seed % hosts.length], files, {
      typescript: false,
      options: { cache: false, messages: { 'mended-style': 'off' } },
    })
    const vue = fs.readFileSync(load.resolve('vue/dist/vue.runtime.global.prod.js'))
    const site = await serveFiles({ 'index.html': PAGE, 'vue.js': vue, 'main.js': code, 'main.css': css })
    const page = await (await launchBrowser()).newPage()
    await page.goto(site.url)
    await page.evaluate(() =>
      globalThis.document.head.querySelectorAll('script').forEach((it) => it.remove()),
    )

    const wrong = new Set()
    let demanded = 0
    for (const [index, app] of apps.entries()) {
      const rules = app.flatMap(({ name, rules }) =>
        rules.flatMap((top) => flatten(top, !versions.vueAtLeast(5)).map((each) => ({ ...each, name, top }))),
      )
      const found = await page.evaluate(mountAndRead, [index, rules.map(({ property }) => property)])
      const elements = render(app)
      expect(found).toHaveLength(elements.length)
      for (const { property, ways, name, top } of rules) {
        for (const [place, element] of elements.entries()) {
          const { must, may } = verdict(element, ways, name)
          const does = found[place].includes(property)
          if (must) demanded++
          if (does ? !may : must) wrong.add(`${property} ${does ? 'exceeds' : 'misses'}: ${ruleText(top)}`)
        }
      }
    }
    await page.close()
    expect([...wrong].sort((a, b) => a.length - b.length).slice(0, 15)).toEqual([])
    expect(demanded).toBeGreaterThan(APPS * 10)
  },
  120_000,
)
