// node scripts/test-versions.js <a folder in test/versions> [Jest's flags]
// Installs the folder's bundlers or Vue, and runs the suites that its package.json lists as those they can affect.
const { execSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const install = require('./install')
const runSuites = require('./run-suites')

const [name, ...flags] = process.argv.slice(2)
const folder = path.join(__dirname, '../test/versions', name)
install(folder)

/** The package `node` gets its program from an install script, and `install` runs none. */
function ownNode() {
  const program = path.join(folder, 'node_modules/node/bin/node')
  if (!fs.existsSync(program)) execSync('npm rebuild node', { cwd: folder, stdio: 'inherit' })
  return program
}

const { sfcloomTests, devDependencies } = require(path.join(folder, 'package.json'))
process.exit(runSuites(folder, sfcloomTests.suites, flags, devDependencies.node && ownNode()))
