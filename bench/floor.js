// Makes a copy of a project in which every module of every component is a plain file, compiled beforehand.
const fs = require('node:fs')
const path = require('node:path')
const { rollupConfig } = require('./configs')

const asFile = (id) => id.replace(/\?vue&type=(\w+)(?:&index=(\d+))?[^"]*&lang(\.\w+)/g, '.$1$2$3')

async function main(root, mode, copy) {
  fs.rmSync(copy, { recursive: true, force: true })
  fs.cpSync(root, copy, {
    recursive: true,
    filter: (file) => !/^(dist|node_modules)$/.test(path.relative(root, file)),
  })
  const writeModules = {
    name: 'write-modules',
    transform(code, id) {
      if (!id.includes('.vue')) return
      const relative = asFile(code).replaceAll(`"${path.dirname(id)}${path.sep}`, '"./')
      fs.writeFileSync(path.join(copy, path.relative(root, asFile(id))), relative)
    },
  }
  const config = rollupConfig({ tool: 'sfcloom', root, mode })
  config.plugins.splice(2, 0, writeModules)
  await (await require('rollup').rollup(config)).close()
  console.log(JSON.stringify(copy))
}

const { root, mode } = JSON.parse(process.argv[2])
main(root, mode, `${root}-floor-${mode}`)
