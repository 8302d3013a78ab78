const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')

const manifest = require.resolve('sfcloom/package.json')
const BIN = path.join(path.dirname(manifest), require(manifest).bin.sfcloom)

const OLD_SCRIPT = `let n = $ref(1)\nn++\n`
const NEW_SCRIPT = `import { ref } from 'vue'\nconst n = ref(1)\nn.value++\n`
const component = (script) => `<script setup>\n${script}</script>\n\n<template>{{ n }}</template>\n`
const OLD_COMPONENT = component(OLD_SCRIPT)

const made = []
afterEach(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true })))

/** A folder with these files, and a home folder of its own, so that the developer's git settings play no part. */
function project(files = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-migrate-')))
  made.push(home)
  const root = path.join(home, 'project')
  fs.mkdirSync(root)
  const at = (name) => path.join(root, name)
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    USERPROFILE: home,
    TERM: 'xterm',
    GIT_CONFIG_NOSYSTEM: '1',
  }

  function write(more) {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true })
      if (content.linkTo) fs.symlinkSync(content.linkTo, at(name))
      else fs.writeFileSync(at(name), content)
    }
  }
  function run(command, args, { cwd = '.', input, ...options } = {}) {
    const settings = {
      cwd: at(cwd),
      env: { ...env, ...options.env },
      input,
      encoding: 'utf8',
      maxBuffer: Infinity,
    }
    const { status, signal, stdout, stderr, error } = spawnSync(command, args, settings)
    if (error) throw error
    return { status, signal, stdout, stderr }
  }
  /** `preload` is code that runs in the command's process first. */
  function sfcloom(args, { preload, ...options } = {}) {
    if (preload) write({ '../preload.js': preload })
    return run(process.execPath, [...(preload ? ['-r', at('../preload.js')] : []), BIN, ...args], options)
  }
  const migrate = (args = [], options) => sfcloom(['migrate', ...args], options)

  write(files)
  return {
    at,
    env,
    write,
    run,
    sfcloom,
    migrate,
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    git: (...args) => expect(run('git', args)).toMatchObject({ status: 0 }),
    /** The files that --check lists. */
    pending: (paths = [], options) =>
      migrate(['--check', ...paths], options)
        .stdout.split('\n')
        .filter(Boolean),
  }
}

const oldScripts = (...names) => Object.fromEntries(names.map((name) => [name, OLD_SCRIPT]))

module.exports = { BIN, NEW_SCRIPT, OLD_COMPONENT, OLD_SCRIPT, component, oldScripts, project }
