const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { moduleFolders } = require('./versions')

const DEFAULT_FILES = {
  'package.json': '{ "name": "app" }',
  'main.js': "export { default } from './App.vue'",
}

const temporary = []
afterAll(() => {
  for (const folder of temporary.splice(0)) fs.rmSync(folder, { recursive: true, force: true })
})

/** A project in a temporary folder, under folders that offer it the installed packages. */
class Project {
  constructor(files = {}, name = 'app') {
    let folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-')))
    temporary.push(folder)
    for (const modules of moduleFolders) {
      folder = path.join(folder, 'in')
      fs.mkdirSync(folder)
      fs.symlinkSync(modules, path.join(folder, 'node_modules'), 'junction')
    }
    this.root = path.join(folder, name)
    this.write({ ...DEFAULT_FILES, ...files })
  }

  path(name) {
    return path.join(this.root, name)
  }

  /** `null` deletes a file. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
      if (content === null) fs.rmSync(this.path(name), { force: true })
      else fs.writeFileSync(this.path(name), content)
    }
    return this
  }
}

module.exports = { Project }
