// Adds up the JSON reports that Jest wrote to a folder.
const fs = require('node:fs')
const path = require('node:path')

const folder = process.argv[2]
const reports = fs
  .readdirSync(folder)
  .map((name) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8')))
const total = (key) => reports.reduce((sum, report) => sum + report[key], 0)
// A file that cannot even be loaded has no tests to count as failed.
console.log(
  `${total('numPassedTests')} passed, ${total('numFailedTests') + total('numRuntimeErrorTestSuites')} failed`,
)
