// node shared-process.js <host> <root> <step>…
// Vue's compiler keeps its state for good, so each order of sfcloom and another tool needs a process of its own.
const fs = require('node:fs')
const path = require('node:path')
const { load } = require('../harness/versions')

const [host, root, ...steps] = process.argv.slice(2)
const project = { root, path: (name) => path.join(root, name) }
const propsIn = (code) => [...new Set(code.match(/\b\w+Prop(?=: {)/g))].sort()
const asked = []

const STEPS = {
  cached: () => STEPS.sfcloom(true),
  async sfcloom(cache = false) {
    const config = { mode: 'development', options: { cache }, alias: () => ({ '~': root }) }
    const { errors, files } = await require(`../harness/${host}`).build(project, config)
    return errors.length > 0 ? errors : propsIn(String(files['main.js']))
  },
  register() {
    const ts = require('typescript')
    const resolveModuleName = (specifier, ...rest) => {
      asked.push(specifier)
      return ts.resolveModuleName(specifier, ...rest)
    }
    const watched = { ...ts, resolveModuleName }
    const { registerTS, version } = load('@vue/compiler-sfc')
    registerTS(/^3\.3\.[0-4]$/.test(version) ? watched : () => watched)
  },
  tool() {
    const { parse, compileScript } = load('@vue/compiler-sfc')
    const filename = project.path('Other.vue')
    const { descriptor } = parse(fs.readFileSync(filename, 'utf8'), { filename })
    return propsIn(compileScript(descriptor, { id: 'other', inlineTemplate: true }).content)
  },
  edit: () => fs.writeFileSync(project.path('base.ts'), 'export interface Base { editedProp: string }'),
  asked: () => asked,
  loaded: () => Object.keys(require.cache),
}

async function main() {
  const results = []
  for (const step of steps) results.push(await STEPS[step]())
  return results.filter(Boolean)
}

main().then((results) => process.send(results, () => process.exit()))
