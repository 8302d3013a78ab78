// Builds the example with each bundler, uses it in a simulated browser, and prints what it shows.
const fs = require('node:fs')
const path = require('node:path')
const { promisify } = require('node:util')
const { JSDOM } = require('jsdom')
const { rollup } = require('rollup')
const webpack = require('webpack')

async function buildWithWebpack() {
  const config = require('./guest-list/webpack.config.js')
  const stats = await promisify(webpack)(config)
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
  return config.output.path
}

async function buildWithRollup() {
  const { default: config } = await import('./guest-list/rollup.config.mjs')
  const bundle = await rollup(config)
  await bundle.write(config.output)
  await bundle.close()
  return config.output.dir
}

async function open(folder) {
  fs.cpSync(path.join(__dirname, 'guest-list/public'), folder, { recursive: true })
  const options = { runScripts: 'dangerously', resources: 'usable' }
  const { window } = await JSDOM.fromFile(path.join(folder, 'index.html'), options)
  await new Promise((resolve) => window.addEventListener('load', resolve))
  return window
}

function describe(document) {
  const field = ({ children: [label, input, note] }) =>
    `${label.textContent} [${input.value}] ${note.textContent}`.padEnd(24)
  const rows = Array.from(document.querySelectorAll('fieldset'), (row) =>
    Array.from(row.querySelectorAll('label'), field).join('').trimEnd(),
  )
  return [...rows, document.querySelector('output').textContent].map((line) => `    ${line}`).join('\n')
}

async function show(bundler, folder) {
  const window = await open(folder)
  const { document } = window
  const type = (input, value) => Object.assign(input, { value }).dispatchEvent(new window.Event('input'))
  console.log(`${bundler} built ${path.relative('.', folder)}: ${fs.readdirSync(folder).join(', ')}`)
  console.log(`  At first:\n${describe(document)}`)

  const [name, , , email] = document.querySelectorAll('input')
  type(name, 'Grace')
  type(email, 'alan')
  await new Promise(setImmediate)
  document.querySelector('button').click()
  await new Promise(setImmediate)
  console.log(`  After typing in two fields and adding a guest:\n${describe(document)}\n`)
  window.close()
}

async function main() {
  await show('webpack', await buildWithWebpack())
  await show('Rollup', await buildWithRollup())
}

main()
