const { spawnSync } = require('node:child_process')
const path = require('node:path')

/** Runs suites of `test/` on the packages that are installed in a folder, and gives Jest's exit code. */
module.exports = function runSuites(folder, suites, flags, node = process.execPath) {
  const patterns = suites.map((suite) => `test/${suite}[./]`)
  const { status } = spawnSync(node, [require.resolve('jest/bin/jest'), ...patterns, ...flags], {
    cwd: path.join(__dirname, '..'),
    stdio: 'inherit',
    env: { ...process.env, SFCLOOM_VERSIONS: folder },
  })
  return status ?? 1
}
