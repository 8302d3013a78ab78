// Keeps dist/ in step with the source, a file at a time, with the bytes that tsc would write. It checks no types.
//
// A record holds a hash of each file in dist/ together with what the file was made from. Times are never compared,
// since git and editors move them either way.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')

/** CommonJS throughout, and ES modules too for the code that runs in browsers. The second extends the first. */
const CONFIGS = ['tsconfig.json', 'ditto/tsconfig.json']
const RECORD = 'node_modules/.cache/sfcloom-dist.json'
const ES_MANIFEST = 'dist/ditto-esm/package.json'
const BUILD_ID = 'dist/build-id'
const COMMAND = 'dist/migrate/bin.js'

const hash = (...texts) => createHash('sha1').update(texts.join('\0')).digest('hex')
const isDeclaration = (file) => /\.d\.m?ts$/.test(file)

class Dist {
  /** Reads the source once, so that an edit during a build is not recorded as built. */
  constructor(root = path.join(__dirname, '..')) {
    this.root = root
    const configs = CONFIGS.map((name) => ({ name, ...JSON.parse(this.read(name)) }))
    const settings = JSON.stringify([configs, require('typescript/package.json').version])
    const sources = configs.flatMap(({ name, include, compilerOptions }) => {
      const options = { ...configs[0].compilerOptions, ...compilerOptions }
      const [from, to] = [options.rootDir, options.outDir].map((each) => path.join(name, '..', each))
      return include
        .flatMap((folder) => this.list(path.join(name, '..', folder)))
        .filter((file) => /\.m?ts$/.test(file))
        .map((file) => ({
          file,
          text: this.read(file),
          options,
          to: path.join(to, path.relative(from, file)),
        }))
    })
    // A declaration holds inferred types, so an edit to any source may change it.
    const everything = hash(settings, ...sources.flatMap(({ file, text }) => [file, text]))
    this.outputs = sources
      .filter(({ file }) => !isDeclaration(file))
      .flatMap((source) => [
        { name: source.to.replace(/ts$/, 'js'), source, origin: hash(settings, source.text) },
        { name: source.to.replace(/\.m?ts$/, '.d$&'), source, origin: everything },
      ])
  }

  /** Declarations are slow to make. Unless they are asked for, stale ones are deleted, so that nothing reads them. */
  update({ declarations = false } = {}) {
    const recorded = new Set(JSON.parse(this.read(RECORD) ?? '[]'))
    const stale = this.outputs.filter((output) => !recorded.has(this.stamp(output)))
    const wanted = new Set(
      [ES_MANIFEST, BUILD_ID, ...this.outputs.map(({ name }) => name)].map(path.normalize),
    )
    for (const name of this.list('dist')) if (!wanted.has(name)) this.remove(name)
    for (const { name, source } of stale) {
      if (!isDeclaration(name)) this.write(name, transpile(source))
      else if (!declarations) this.remove(name)
    }
    if (declarations && stale.some(({ name }) => isDeclaration(name)))
      for (const config of CONFIGS) declare(this.path(config), (name, text) => this.write(name, text))
    this.finish()
  }

  /** Adds the files that tsc does not write, and records dist/ as made from the source. */
  finish() {
    const cached = this.list('dist').filter((name) => /^dist.(shared|jest)\b.*\.js$/.test(name))
    const { version } = JSON.parse(this.read('package.json'))
    // Names this build of the package, so that the compile cache of any other is ignored.
    this.write(BUILD_ID, `${version}+${hash(...cached.map((name) => this.read(name)))}`)
    this.write(ES_MANIFEST, '{ "type": "module", "sideEffects": false }\n')
    fs.chmodSync(this.path(COMMAND), 0o755)
    this.write(RECORD, JSON.stringify(this.outputs.map((output) => this.stamp(output)).filter(Boolean)))
  }

  stamp({ name, origin }) {
    const text = this.read(name)
    return text === undefined ? undefined : hash(name, origin, text)
  }

  path(name) {
    return path.resolve(this.root, name)
  }

  list(folder) {
    if (!fs.existsSync(this.path(folder))) return []
    const names = fs
      .readdirSync(this.path(folder), { recursive: true })
      .map((name) => path.join(folder, name))
    return names.filter((name) => fs.statSync(this.path(name), { throwIfNoEntry: false })?.isFile()).sort()
  }

  read(name) {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), 'utf8') : undefined
  }

  /** In one step, since a test in another process may be reading the file. */
  write(name, text) {
    if (this.read(name) === text) return
    const [draft, file] = [`${RECORD}.${process.pid}`, name].map((each) => this.path(each))
    for (const each of [draft, file]) fs.mkdirSync(path.dirname(each), { recursive: true })
    fs.writeFileSync(draft, text)
    fs.renameSync(draft, file)
  }

  remove(name) {
    fs.rmSync(this.path(name), { force: true })
  }
}

function transpile({ file, text, options }) {
  const ts = require('typescript')
  const { outputText, diagnostics } = ts.transpileModule(text, {
    fileName: file,
    compilerOptions: ts.convertCompilerOptionsFromJson(options, '.').options,
    reportDiagnostics: true,
  })
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
  return outputText
}

function declare(config, write) {
  const ts = require('typescript')
  const flags = { emitDeclarationOnly: true, noCheck: true }
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(config, flags, ts.sys)
  const { diagnostics } = ts.createProgram(fileNames, options).emit(undefined, write)
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
}

module.exports = { CONFIGS, Dist }
