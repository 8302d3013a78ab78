// node stalling-process.js <host> <project folder> <entry>
// Builds, and stops halfway through writing the compile cache until the file `<entry>.go` exists. Sends its
// parent 'stalled', and later the result.
const fs = require('node:fs')
const path = require('node:path')

const [host, root, entry] = process.argv.slice(2)
const { writeFileSync } = fs
const parent = process.ppid
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)

fs.writeFileSync = (file, text, ...rest) => {
  if (!String(file).includes('.sfcloom')) return writeFileSync(file, text, ...rest)
  const descriptor = fs.openSync(file, 'w')
  fs.writeSync(descriptor, text.slice(0, text.length / 2))
  process.send('stalled')
  while (process.ppid === parent && !fs.existsSync(path.join(root, `${entry}.go`))) sleep(20)
  fs.writeSync(descriptor, text.slice(text.length / 2))
  fs.closeSync(descriptor)
}

const project = { root, path: (name) => path.join(root, name === 'main.js' ? entry : name) }
require(`./${host}`)
  .build(project, { webpack: (config) => ({ ...config, entry: `./${entry}` }) })
  .then(({ errors, warnings, files }) => {
    const [, code] = Object.entries(files).find(([name]) => name.endsWith('.js')) ?? []
    process.send({ problems: [...errors, ...warnings], code: String(code) }, () => process.exit())
  })
