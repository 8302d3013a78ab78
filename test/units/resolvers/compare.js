// node test/units/resolvers/compare.js
// Counts how often sfcloom's search, and each library that could replace it, finds the file that TypeScript finds.
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const fc = require('fast-check')
const install = require('../../../scripts/install')
const { answersOfTypeScript, projects, writeProject } = require('../generated-projects')

install(__dirname)
const { candidates, optionsIn } = require('./candidates')

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-')))
const table = {}
// sfcloom reads the version of the project's TypeScript.
fs.cpSync(
  require.resolve('typescript/package.json'),
  path.join(folder, 'node_modules/typescript/package.json'),
)

function count(row, found, wanted) {
  table[row] ??= { same: 0, 'another file': 0, none: 0 }
  table[row][found === wanted ? 'same' : /\.[cm]?tsx?$/.test(found) ? 'another file' : 'none']++
}

for (const [index, project] of fc.sample(projects, { seed: 7, numRuns: 100 }).entries()) {
  const root = path.join(folder, String(index))
  for (const [importer, tsconfig] of writeProject(root, project)) {
    const answers = answersOfTypeScript(importer, tsconfig)
    const isBundler = /bundler/i.test(optionsIn(tsconfig).moduleResolution)
    for (const [name, start] of Object.entries(candidates)) {
      const resolve = start({ root, importer, tsconfig })
      for (const [specifier, wanted] of answers) {
        const found = resolve(specifier)
        count(name, found, wanted)
        if (isBundler) count(`${name}, under "bundler" alone`, found, wanted)
      }
    }
  }
}
fs.rmSync(folder, { recursive: true })
console.table(table)
