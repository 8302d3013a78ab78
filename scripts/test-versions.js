// node scripts/test-versions.js <a folder in test/versions> [Jest's flags]
// Installs the folder's bundlers or Vue, and runs the suites that its package.json lists as those they can affect.
const { execSync, spawnSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const install = require('./install')

const [name, ...flags] = process.argv.slice(2)
const root = path.join(__dirname, '..')
const folder = path.join(root, 'test/versions', name)
install(folder)

/** The package `node` gets its program from an install script, and `install` runs none. */
function ownNode() {
  const program = path.join(folder, 'node_modules/node/bin/node')
  if (!fs.existsSync(program)) execSync('npm rebuild node', { cwd: folder, stdio: 'inherit' })
  return program
}

const { sfcloomTests, devDependencies } = require(path.join(folder, 'package.json'))
const suites = sfcloomTests.suites.map((suite) => `test/${suite}[./]`)
const { status } = spawnSync(
  devDependencies.node ? ownNode() : process.execPath,
  [require.resolve('jest/bin/jest'), ...suites, ...flags],
  {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, SFCLOOM_VERSIONS: folder },
  },
)
process.exit(status ?? 1)
