// The projects that are built. They are made in a folder that git ignores, beside the packages that they import.
const fs = require('node:fs')
const path = require('node:path')
const install = require('../scripts/install')
const { generateApp, generateZodApp } = require('./generated-app')

const packages = path.join(__dirname, 'packages')

function makeProject(name, fill) {
  install(packages)
  const root = path.join(packages, '.work', name)
  fs.rmSync(root, { recursive: true, force: true })
  const write = (file, content) => {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true })
    fs.writeFileSync(path.join(root, file), content)
  }
  write('package.json', JSON.stringify({ name }))
  fill(write, root)
  return root
}

/** Copies a library's sources, and writes an entry that exports each component under its path. */
function library(name, { from, keep, first = '', more = {} }) {
  return makeProject(name, (write) => {
    const source = path.join(packages, 'node_modules', from)
    const files = fs.readdirSync(source, { recursive: true }).map((file) => file.replaceAll('\\', '/'))
    const kept = files.filter((file) => keep(file) && fs.statSync(path.join(source, file)).isFile()).sort()
    for (const file of kept) write(`src/${file}`, fs.readFileSync(path.join(source, file)))
    for (const [file, content] of Object.entries(more)) write(file, content)
    const components = kept.filter((file) => file.endsWith('.vue'))
    const imports = components.map((file, index) => `import c${index} from './src/${file}'`)
    const entries = components.map((file, index) => `  '${file}': c${index},`)
    write('main.js', [first, ...imports, 'export default {', ...entries, '}'].join('\n'))
  })
}

module.exports = {
  'reka-ui': () =>
    library('reka-ui', {
      from: 'reka-ui/src',
      keep: (file) => !/\.(test|story)\.|\/story\//.test(file),
      // Its import cycles resolve only from here.
      first: "import './src/index.ts'",
      more: {
        'tsconfig.json': JSON.stringify({
          compilerOptions: { moduleResolution: 'bundler', module: 'esnext', paths: { '@/*': ['./src/*'] } },
        }),
      },
    }),
  // Its tree imports a file that is not published.
  primevue: () =>
    library('primevue', {
      from: 'primevue',
      keep: (file) => file.endsWith('.vue') && !file.startsWith('tree/'),
    }),
  zod: () => makeProject('zod', (write) => generateZodApp(200, write)),
  app: (size = 1000) => makeProject(`app-${size}`, (write) => generateApp(size, write)),
}
