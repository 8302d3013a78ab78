const fs = require('node:fs')
const path = require('node:path')
const { attempt, run, start } = require('./run')

const DEFAULT_FILES = {
  'package.json': '{ "name": "app", "private": true }',
  'main.js': `
    import { createApp } from 'vue'
    import App from './App.vue'
    createApp(App).mount('#app')`,
}

/** A team's project, in a folder below the packages that were installed for it. */
class Project {
  constructor(installed, files) {
    this.installed = installed
    this.root = fs.mkdtempSync(path.join(installed, 'app-'))
    this.write({ ...DEFAULT_FILES, ...files })
  }

  /** Anything but text and bytes is written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(this.root, name)
      fs.mkdirSync(path.dirname(file), { recursive: true })
      fs.writeFileSync(
        file,
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      )
    }
    return this
  }

  read(name) {
    return fs.readFileSync(path.join(this.root, name), 'utf8')
  }

  /** The bytes of each file in a folder, by its path there. */
  filesIn(folder = 'dist') {
    const inFolder = (name) => path.join(this.root, folder, name)
    const names = fs.readdirSync(inFolder('.'), { recursive: true })
    return Object.fromEntries(
      names
        .filter((name) => fs.statSync(inFolder(name)).isFile())
        .map((name) => [name, fs.readFileSync(inFolder(name))]),
    )
  }

  run(line, env) {
    return run(this.command(line), this.root, env)
  }

  attempt(line, env) {
    return attempt(this.command(line), this.root, env)
  }

  start(line, env) {
    return start(this.command(line), this.root, env)
  }

  /** A line starts with `node`, or with a program of an installed package. An install may bring its own Node. */
  command(line) {
    const [program, ...args] = line.split(' ')
    const script = program === 'node' ? [] : [path.join(this.installed, 'node_modules/.bin', program)]
    const ownNode = path.join(this.installed, 'node_modules/node/bin/node')
    return [fs.existsSync(ownNode) ? ownNode : process.execPath, ...script, ...args]
  }
}

module.exports = { Project }
