// The suite runs on the bundlers and the Vue in the repository's node_modules, or on those of another folder,
// which SFCLOOM_VERSIONS names.
const { createRequire } = require('node:module')
const path = require('node:path')

const repository = path.join(__dirname, '../..')
const folder = path.resolve(repository, process.env.SFCLOOM_VERSIONS ?? '.')
const manifest = path.join(folder, 'package.json')
/** `{ hosts, webpack, rollup }`: the hosts to run, and the packages that stand in for them. */
const choice = require(manifest).sfcloomTests ?? {}
const load = (choice.needsNodeRequire ? globalThis.createNodeRequire : createRequire)(manifest)

const packages = { webpack: choice.webpack ?? 'webpack', rollup: choice.rollup ?? 'rollup' }
const versionOf = (name) => load(`${name}/package.json`).version
const [vueMajor, vueMinor] = versionOf('vue').split('.').map(Number)

module.exports = {
  hosts: choice.hosts ?? ['webpack', 'rollup'],
  /** Outermost first. */
  moduleFolders: [...new Set([repository, folder])].map((each) => path.join(each, 'node_modules')),
  load,
  packages,
  versions: {
    vueAtLeast: (minor) => vueMajor > 3 || vueMinor >= minor,
    isDefault: folder === repository,
    isWebpack4: packages.webpack === 'webpack' && versionOf('webpack').startsWith('4.'),
    isRspack: packages.webpack === '@rspack/core',
    isRolldown: packages.rollup === 'rolldown',
  },
}
