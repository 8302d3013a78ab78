// The suite runs on the bundlers and the Vue in the repository's node_modules, or on those of another folder,
// which SFCLOOM_VERSIONS names.
const { existsSync } = require('node:fs')
const { createRequire } = require('node:module')
const path = require('node:path')

const repository = path.join(__dirname, '../..')
const folder = path.resolve(repository, process.env.SFCLOOM_VERSIONS ?? '.')
const manifest = path.join(folder, 'package.json')
/** `{ hosts, webpack, rollup }`: the hosts to run, and the packages that stand in for them. */
const choice = require(manifest).sfcloomTests ?? {}
/** Node's own `require`: see environment.js. In a process that a test has started, `createRequire` gives that. */
const load = (globalThis.createNodeRequire ?? createRequire)(manifest)

const packages = { webpack: choice.webpack ?? 'webpack', rollup: choice.rollup ?? 'rollup' }
/** Outermost first. */
const moduleFolders = [...new Set([repository, folder])].map((each) => path.join(each, 'node_modules'))
// Not every package exports its manifest.
const versionOf = (name) =>
  require(moduleFolders.map((each) => path.join(each, name, 'package.json')).findLast(existsSync)).version
const isAtLeast = (name, version) => versionOf(name).localeCompare(version, 'en', { numeric: true }) >= 0

module.exports = {
  hosts: choice.hosts ?? ['webpack', 'rollup'],
  moduleFolders,
  load,
  packages,
  versions: {
    isAtLeast,
    vueAtLeast: (minor) => isAtLeast('vue', `3.${minor}`),
    mapsInlinedTemplates: isAtLeast('vue', '3.5.15'),
    /** The repository's own packages, or later releases of them. */
    isDefault: folder === repository || choice.isNewest === true,
    isWebpack4: packages.webpack === 'webpack' && versionOf('webpack').startsWith('4.'),
    awaitsOnePathPerFolder: packages.rollup === 'rollup' && !isAtLeast('rollup', '4.64.7'),
    hasRollupLogs: packages.rollup !== 'rollup' || isAtLeast('rollup', '3.25'),
    isRollup2: packages.rollup === 'rollup' && !isAtLeast('rollup', '3'),
    isRspack: packages.webpack === '@rspack/core',
    isRolldown: packages.rollup === 'rolldown',
  },
}
