const fs = require('node:fs')
const path = require('node:path')
const { run } = require('./run')
const { tarball, workFolder } = require('./work-folder')

const packed = `file:${tarball}`

/**
 * Installs packages in a folder called `name`, once per run, and gives that folder. It starts from the lockfile
 * in `installs/<from>`, or from nothing, and gets `add` and `overrides` as a team would write them.
 */
async function install(name, { from, add = { sfcloom: packed }, overrides }) {
  const folder = path.join(workFolder, name)
  const stamp = path.join(folder, 'node_modules/.installed')
  if (fs.existsSync(stamp)) return folder

  fs.mkdirSync(folder, { recursive: true })
  const manifestFile = path.join(folder, 'package.json')
  if (from) fs.cpSync(path.join(__dirname, '../installs', from), folder, { recursive: true })
  const manifest = from ? JSON.parse(fs.readFileSync(manifestFile, 'utf8')) : { private: true }
  const devDependencies = { ...manifest.devDependencies, ...add }
  fs.writeFileSync(
    manifestFile,
    JSON.stringify({ ...manifest, devDependencies, overrides: { ...manifest.overrides, ...overrides } }),
  )
  await run(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'], folder)
  fs.writeFileSync(stamp, '')
  return folder
}

/** Both bundlers with their loaders and plugins, and no vue-loader. */
const installTools = () => install('tools', { from: 'tools' })

/** A toolchain from its lockfile, with sfcloom in the place of its vue-loader. */
const installWithAlias = (name) =>
  install(name, { from: name, add: { 'vue-loader': packed }, overrides: { 'vue-loader': '$vue-loader' } })

module.exports = { install, installTools, installWithAlias, packed }
