// The full build, which is what gets packed: tsc checks the types, and writes all of dist/ afresh.
const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const { CONFIGS, Dist } = require('./dist')

const dist = new Dist()
fs.rmSync(dist.path('dist'), { recursive: true, force: true })
for (const config of CONFIGS) {
  const args = [require.resolve('typescript/bin/tsc'), '--project', config]
  const { status } = spawnSync(process.execPath, args, { cwd: dist.root, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}
dist.finish()
