// npm run test:newest [-- <test files> <Jest's flags>]
// Runs the main suites, or the files given, on the newest releases that support this Node. They are installed in a
// temporary folder with no lockfile, so a result may differ from one day to the next.
const { execSync } = require('node:child_process')
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const runSuites = require('./run-suites')

const SUITES = ['behaviours', 'webpack', 'rollup', 'watch', 'hot-reload']
const PACKAGES = [
  'vue',
  'webpack',
  'webpack-dev-server',
  'css-loader',
  'style-loader',
  'mini-css-extract-plugin',
  'sass',
  'sass-loader',
  'esbuild',
  'esbuild-loader',
  'rollup',
  'rollup-plugin-esbuild',
]

const dependencies = Object.fromEntries(PACKAGES.map((name) => [name, '*']))
const flags = process.argv.slice(2)
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-newest-')))
try {
  const npm = (command) => execSync(`npm ${command}`, { cwd: folder, stdio: 'inherit' })
  const manifest = { name: 'newest', dependencies, sfcloomTests: { isNewest: true } }
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest))
  npm('install --no-package-lock --prefer-online --ignore-scripts --no-audit --no-fund')
  const namesFiles = flags.length > 0 && !flags[0].startsWith('-')
  process.exitCode = runSuites(folder, namesFiles ? [] : SUITES, flags)
  npm('ls --depth=0')
} finally {
  fs.rmSync(folder, { recursive: true, force: true })
}
