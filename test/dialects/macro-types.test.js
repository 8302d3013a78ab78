const { spawnSync } = require('node:child_process')
const path = require('node:path')
const { needsDeclarations } = require('../harness/declarations')

needsDeclarations()

// The files hold both sides: what has to type-check, and under `@ts-expect-error` what must not.
test.each(['typescript/bin/tsc', 'vue-tsc/bin/vue-tsc.js'])('%s knows the types of the macros', (checker) => {
  const args = [require.resolve(checker), '--project', path.join(__dirname, 'types')]
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 })
})
