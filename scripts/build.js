// Compiles the source to dist/: CommonJS throughout, and ES modules too for the code that runs in browsers.
const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')

const root = path.join(__dirname, '..')
const inRoot = (file) => path.join(root, file)

function tsc(...flags) {
  const args = [require.resolve('typescript/bin/tsc'), ...flags]
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

fs.rmSync(inRoot('dist'), { recursive: true, force: true })
tsc()
tsc('--project', 'ditto/tsconfig.json')
fs.writeFileSync(inRoot('dist/ditto-esm/package.json'), '{ "type": "module", "sideEffects": false }\n')
fs.chmodSync(inRoot('dist/migrate/bin.js'), 0o755)
require('./build-id')
