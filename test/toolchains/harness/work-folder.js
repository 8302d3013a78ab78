// A run keeps its clone, its tarball and its installs in one temporary folder. To keep them for the next
// run, name a folder in SFCLOOM_WORK_FOLDER, and empty it when the package has changed.
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { version } = require('../../../package.json')

if (!process.env.SFCLOOM_WORK_FOLDER) {
  const temporary = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'sfcloom-toolchains-'))
  process.env.SFCLOOM_WORK_FOLDER = process.env.SFCLOOM_TEMPORARY_FOLDER = temporary
}

const workFolder = path.resolve(process.env.SFCLOOM_WORK_FOLDER)
const clone = path.join(workFolder, 'clone')

module.exports = { workFolder, clone, tarball: path.join(clone, `sfcloom-${version}.tgz`) }
