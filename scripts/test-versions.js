// node scripts/test-versions.js <a folder in test/versions> [Jest's flags]
// Runs the suite of behaviours on the bundlers or the Vue that the folder installs.
const { spawnSync } = require('node:child_process')
const path = require('node:path')
const install = require('./install')

const [name, ...flags] = process.argv.slice(2)
const root = path.join(__dirname, '..')
const folder = path.join(root, 'test/versions', name)
install(folder)

const suites = ['test/behaviours', 'test/webpack', 'test/rollup']
const { status } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...suites, ...flags], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, SFCLOOM_VERSIONS: folder },
})
process.exit(status ?? 1)
