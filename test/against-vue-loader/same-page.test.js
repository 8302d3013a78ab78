// Made-up configs and components, built with both loaders. For a long run: SFCLOOM_CASES=1000 SFCLOOM_SEED=2.
const fc = require('fast-check')
const postcss = require('postcss')
const { attempt, describeOn, Page, Project, versions } = require('../harness')
const { casesToTry } = require('../harness/seeded')
const { components, filesFor } = require('./components')
const { configFor, configs, LOADERS } = require('./configs')

const { SFCLOOM_CASES = casesToTry({ short: 6, long: 12 }), SFCLOOM_SEED = 1 } = process.env
const cases = fc.sample(fc.tuple(configs, components), {
  seed: Number(SFCLOOM_SEED),
  numRuns: Number(SFCLOOM_CASES),
  unbiased: true,
})

function rulesIn(css) {
  const rules = []
  postcss.parse(css).walk((node) => {
    if (node.type === 'atrule') rules.push(`@${node.name} ${node.params}`)
    if (node.type === 'rule')
      rules.push(
        `${node.selector} { ${node.nodes.map(({ prop, value }) => `${prop}: ${value}`).join('; ')} }`,
      )
  })
  return rules
}

/** What a visitor gets, or `fault` if that is not a sound page. */
async function outcome(project, config, loaderName) {
  try {
    const built = await attempt('webpack', project, configFor(config, loaderName))
    if (built.errors.length + built.warnings.length > 0)
      return { fault: [...built.errors, ...built.warnings][0] }
    const page = await new Page(built).mount()
    const sheets = [...page.document.querySelectorAll('style')].map(({ textContent }) => textContent)
    const seen = {
      html: page.document.body.innerHTML,
      rules: rulesIn(sheets.join('\n')),
      element: page.exports.Element && rulesIn(page.exports.Element.styles.join('\n')),
      data: JSON.stringify(page.exports.data),
    }
    page.window.close()
    const unset = seen.rules
      .join()
      .match(/(?<=var\()--[\w-]+/g)
      ?.find((name) => !seen.html.includes(`${name}:`))
    if (unset) return { fault: `Nothing sets ${unset}` }
    return /LOST|undefined/.test(seen.html) ? { fault: seen.html } : seen
  } catch (error) {
    return { fault: error.message }
  }
}

/** Takes out of a result what docs/from-vue-loader.md says may differ, for the cases that it names. */
function withoutListedDifferences(seen, config, { App, Kid, element }) {
  const listed = { ...seen }
  listed.html = seen.html
    // "Slot content gets a scope attribute only if a style may use `:slotted`"
    .replace(/ data-v-\w+-s=""/g, '')
    // "Each loader runs once on a block"
    .replaceAll('-post-post', '-post')
    // "A loader for templates always has its effect"
    .replaceAll('-template', '')
  // "A custom element's styles go through css-loader"
  if (/import|url/.test(element?.link)) delete listed.element
  // "`importLoaders` counts only your loaders"
  if (config.postcss) listed.rules = seen.rules.map((rule) => rule.replace(/(5vw\); order:) \d+/, '$1'))
  // "Named modules of one component get different class hashes"
  const hasTwoModules = ({ styles }) =>
    new Set(styles.map(({ kind }) => kind).filter((kind) => /module/.test(kind))).size > 1
  if (hasTwoModules(App) || hasTwoModules(Kid)) {
    const names = [...seen.rules.join().matchAll(/(?:^|,)\.([^\s[]+)/g)].map(([, name]) =>
      name.replaceAll('\\', ''),
    )
    listed.html = listed.html.replace(/class="(.*?)"/g, (_, list) =>
      list.split(' ').map((name) => names.indexOf(name)),
    )
    listed.rules = listed.rules.map((rule) => rule.replace(/^\.[^\s[]+/, '.name'))
  }
  return listed
}

;(versions.isDefault ? describeOn('webpack') : describe.skip)('vue-loader as the judge', () => {
  let judged = 0

  test.each(cases.map((each, index) => [index, ...each]))(
    'case %i',
    async (_, config, app) => {
      // A package that may be published has scope ids of its own.
      const manifest = { 'package.json': '{ "name": "app", "private": true }' }
      const project = new Project({ ...manifest, ...LOADERS, ...filesFor(app) })
      const theirs = await outcome(project, config, 'vue-loader')
      const ours = await outcome(project, config, 'sfcloom')
      const given = JSON.stringify([config, app])
      expect({ given, fault: ours.fault }).toEqual({ given })
      if (theirs.fault) return
      judged++
      const [actual, expected] = [ours, theirs].map((seen) => ({
        given,
        ...withoutListedDifferences(seen, config, app),
      }))
      expect(actual).toEqual(expected)
    },
    120_000,
  )

  test('vue-loader built enough of them soundly to judge', () => {
    if (process.env.SFCLOOM_CASES) process.stderr.write(`vue-loader judged ${judged} of ${cases.length}\n`)
    expect(judged).toBeGreaterThanOrEqual(cases.length / 3)
  })
})
