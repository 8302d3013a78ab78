// node scripts/test-versions.js <a folder in test/versions> [Jest's flags]
// Installs the folder's bundlers or Vue, and runs the suites that its package.json lists as those they can affect.
const { spawnSync } = require('node:child_process')
const path = require('node:path')
const install = require('./install')

const [name, ...flags] = process.argv.slice(2)
const root = path.join(__dirname, '..')
const folder = path.join(root, 'test/versions', name)
install(folder)

const { sfcloomTests } = require(path.join(folder, 'package.json'))
const suites = sfcloomTests.suites.map((suite) => `test/${suite}[./]`)
const { status } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...suites, ...flags], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, SFCLOOM_VERSIONS: folder },
})
process.exit(status ?? 1)
