// One suite of behaviours runs on every host: these files, this config, build, mount, expect.
//
//   describe.each(hosts)('%s', (host) => {
//     test('…', async () => {
//       const page = await mount(host, { 'App.vue': '…' }, { mode: 'production', options: { … } })
//       expect(page.html()).toBe('…')
//     })
//   })
const { Page, renderOnServer } = require('./page')
const { Project } = require('./project')
const { hosts, versions } = require('./versions')

const modes = ['development', 'production']

/**
 * Builds, and gives `{ errors, warnings, logs, code, css, map, cssMap, files, modules, project }`. The first
 * three are text. `files` is a `Project`, or the files of a new one, whose `main.js` by default exports `App.vue`.
 *
 * `config` has `mode`, `options` (sfcloom's), `server`, `sourceMap` and `typescript: false`; for webpack `rules`,
 * `css` ('extract', 'style-loader' or 'none') and `webpack(config)`; for Rollup `plugins`, `output` and
 * `rollup(config)`; and for both `alias`.
 */
async function attempt(host, files, config = {}) {
  const project = files instanceof Project ? files : new Project(files)
  const result = await require(`./${host}`).build(project, { mode: 'development', ...config })
  const read = (name) => result.files[name]?.toString()
  const json = (name) => read(name) && JSON.parse(read(name))
  const outputs = { code: read('main.js'), css: read('main.css') ?? '' }
  return { ...result, ...outputs, map: json('main.js.map'), cssMap: json('main.css.map'), project }
}

/** As `attempt`, for a build that must have no errors or warnings. */
async function build(host, files, config) {
  const result = await attempt(host, files, config)
  expect([...result.errors, ...result.warnings]).toEqual([])
  return result
}

/** Builds, and mounts the default export in a page that has the built CSS. */
async function mount(host, files, config = {}) {
  return new Page(await build(host, files, config)).mount(config.props)
}

/** Builds for the server, and gives `{ html, context }`. */
async function render(host, files, config = {}) {
  return renderOnServer(await build(host, files, { ...config, server: true }), config.props)
}

/** Each host in each mode, for `describe.each`. */
const hostsAndModes = hosts.flatMap((host) => modes.map((mode) => [host, mode]))

/** `describe`, for what only one host has. */
const describeOn = (host) => (hosts.includes(host) ? describe : describe.skip)

module.exports = {
  describeOn,
  hosts,
  modes,
  hostsAndModes,
  versions,
  Project,
  Page,
  attempt,
  build,
  mount,
  render,
}
