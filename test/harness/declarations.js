const { execFileSync } = require('node:child_process')

/** For a test that reads the package's `.d.ts` files. After an edit, dist/ has none until a test asks. */
function needsDeclarations() {
  const script = 'new (require(process.argv[1]).Dist)().update({ declarations: true })'
  beforeAll(() => void execFileSync(process.execPath, ['-e', script, require.resolve('../../scripts/dist')]))
}

module.exports = { needsDeclarations }
