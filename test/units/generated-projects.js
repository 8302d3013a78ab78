// Projects in which most imports have several files that they could mean, and TypeScript's answer for each.
const fs = require('node:fs')
const path = require('node:path')
const fc = require('fast-check')
const ts = require('typescript')

const { constantFrom: oneOf, oneof: either, record, subarray } = fc
/** An object that has each field half of the time. */
const some = (fields) =>
  record(
    Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [key, fc.option(value, { freq: 2, nil: undefined })]),
    ),
  ).map((object) => JSON.parse(JSON.stringify(object)))
const under = (folders, names) => folders.flatMap((folder) => names.map((name) => `${folder}/${name}`))

const FORMS = ['.ts', '.tsx', '.d.ts', '.web.ts', '.mts', '.d.cts', '.js', '/index.ts', '/index.d.ts']
const SOURCES = under(
  ['src', 'src/parts', 'generated', 'generated/parts', 'dist', 'typings'],
  [...FORMS.map((form) => `a${form}`), 'a/entry.d.ts', 'kit.ts', 'kit/index.d.ts', 'index.ts', 'parts.ts'],
)
const PACKAGED = under(
  ['.', 'lib', 'esm', 'v5', 'v5/lib', 'src'],
  ['index.d.ts', 'index.d.mts', 'main.d.ts', 'main.js', 'sub.d.ts', 'sub.d.cts', 'sub/index.d.ts', 'a.ts'],
)
const SPECIFIERS = [
  ...['./a', './a.js', './a.mjs', './a.cjs', './a.ts', './a/', '../a', '.', '..', '../parts'],
  ...['@/a', '@/a.js', '@/parts/a', 'a', 'parts/a', '#a', '#in/a', '#kit', 'app', 'app/a'],
  ...['kit', 'kit/sub', 'kit/sub.js', 'kit/lib/main', 'kit/lib/main.js', '@org/kit', '@org/kit/sub'],
]

const conditional = (target) => {
  const names = [
    'types',
    'import',
    'require',
    'node',
    'browser',
    'source',
    'types@>=5.2',
    'types@<5',
    'default',
  ]
  const level = (value) =>
    fc.array(fc.tuple(oneOf(...names), value), { minLength: 1, maxLength: 4 }).map(Object.fromEntries)
  return either(
    target,
    level(target),
    level(either(target, level(target))),
    fc.array(target, { maxLength: 2 }),
  )
}
const entries = oneOf(
  './lib/main.js',
  './lib/main.d.ts',
  './esm/index.mjs',
  './sub.cjs',
  './v5/sub.d.ts',
  null,
)
const patterns = oneOf('./lib/*.js', './esm/*.d.ts', './*', './v5/*', './*/index.d.ts')

const manifests = some({
  type: oneOf('module', 'commonjs'),
  types: oneOf('lib/main.d.ts', './index.d.ts', 'esm/main', 'lib', 'gone.d.ts'),
  typings: oneOf('esm/main.d.ts'),
  main: oneOf('lib/main.js', 'main', 'esm/index.mjs'),
  typesVersions: oneOf(
    { '*': { '*': ['v5/*'] } },
    { '<4.0': { '*': ['esm/*'] }, '>=5.0': { '*': ['v5/*', 'lib/*'] } },
    { '>=99': { '*': ['v5/*'] }, '<=98': { sub: ['lib/sub.d.ts'], 'lib/*': ['esm/*'] } },
  ),
  exports: either(
    conditional(entries),
    some({
      '.': conditional(entries),
      './sub': conditional(entries),
      './*': conditional(patterns),
      './*.js': conditional(patterns),
      './lib/': oneOf('./esm/'),
    }),
  ),
})

const compilerOptions = (up) =>
  some({
    moduleResolution: oneOf('node', 'Node10', 'bundler', 'Bundler', 'node16', 'NodeNext', 'classic', null),
    module: oneOf('esnext', 'commonjs', 'preserve', 'nodenext'),
    target: oneOf('es5', 'ES2022'),
    baseUrl: oneOf(up, `${up}/src`, '${configDir}/generated', null),
    paths: some({
      '@/*': oneOf(
        [`${up}/src/*`],
        ['./*'],
        ['${configDir}/generated/*', `${up}/src/*`],
        [`${up}/src/*.d.ts`],
      ),
      '@/parts/*': oneOf([`${up}/generated/parts/*`], ['./gone/*']),
      kit: oneOf([`${up}/src/kit`], [`${up}/node_modules/kit/lib/main.d.ts`], ['./gone']),
      '*': oneOf([`${up}/typings/*`]),
    }),
    rootDirs: oneOf([`${up}/src`, `${up}/generated`], [`${up}/generated`, `${up}/src/parts`, `${up}/src`]),
    typeRoots: oneOf([`${up}/typings`], [`${up}/node_modules/@types`, `${up}/generated`]),
    moduleSuffixes: oneOf(['.web', ''], ['']),
    customConditions: oneOf(['source'], ['browser']),
    resolvePackageJsonExports: fc.boolean(),
    resolvePackageJsonImports: fc.boolean(),
    preserveSymlinks: fc.boolean(),
    outDir: oneOf(`${up}/dist`),
    rootDir: oneOf(`${up}/src`, `${up}/generated`),
  })

const installed = record({
  manifest: manifests,
  files: subarray(PACKAGED, { minLength: 12 }),
  isLinked: fc.boolean(),
})
const ownTargets = conditional(oneOf('./src/a.js', './dist/a.js', './generated/a.d.ts', './src/a.mjs'))

const projects = record({
  sources: subarray(SOURCES, { minLength: 15 }),
  options: compilerOptions('.'),
  baseOptions: compilerOptions('..'),
  presetOptions: compilerOptions('${configDir}'),
  bases: oneOf(undefined, './config/base', 'preset/vue', ['preset', './config/base.json']),
  isReferenced: fc.boolean(),
  manifest: some({
    type: oneOf('module'),
    imports: some({
      '#a': ownTargets,
      '#in/*': oneOf('./src/*.js', './dist/*.js'),
      '#kit': oneOf('kit', 'kit/sub'),
    }),
    exports: some({ '.': ownTargets, './*': oneOf('./generated/*.js') }),
  }),
  packages: some({
    kit: installed,
    '@types/kit': installed,
    '@org/kit': installed,
    '@types/org__kit': installed,
  }),
  nearer: fc.option(installed, { freq: 2 }),
  packageOptions: fc.option(compilerOptions('.'), { freq: 2 }),
})

/** Writes the project, and gives its importers, each with the tsconfig that it belongs to. */
function writeProject(root, project) {
  const write = (name, content = '') => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true })
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content))
  }
  /** A linked package lies where pnpm would put it. */
  const install = (link, name, { manifest, files, isLinked }) => {
    const folder = isLinked ? `node_modules/.pnpm/${link.replaceAll('/', '+')}/node_modules/${name}` : link
    write(`${folder}/package.json`, { name, ...manifest })
    for (const file of files) write(`${folder}/${file}`)
    if (isLinked) {
      fs.mkdirSync(path.dirname(path.join(root, link)), { recursive: true })
      fs.symlinkSync(path.join(root, folder), path.join(root, link), 'junction')
    }
    return folder
  }

  // TypeScript skips a path under `rootDirs` if the importer's folder does not exist.
  for (const name of [...project.sources, 'src/parts/types.ts']) write(name)
  write('src/a/package.json', project.manifest.type ? { types: 'entry.d.ts' } : {})
  write('package.json', { name: 'app', ...project.manifest })
  write('config/base.json', { compilerOptions: project.baseOptions })
  write('node_modules/preset/package.json', { exports: { '.': './base.json', './vue': './base.json' } })
  write('node_modules/preset/base.json', { compilerOptions: project.presetOptions })
  const tsconfig = project.isReferenced ? 'tsconfig.app.json' : 'tsconfig.json'
  write(tsconfig, { extends: project.bases, include: ['src'], compilerOptions: project.options })
  if (project.isReferenced) {
    write('tsconfig.json', { files: [], references: [{ path: './config' }, { path: `./${tsconfig}` }] })
    write('config/tsconfig.json', { compilerOptions: { baseUrl: '../dist' } })
  }
  if (project.nearer) install('src/parts/node_modules/kit', 'kit', project.nearer)

  const importers = ['src/App.vue', 'src/parts/types.ts', 'src/parts/types.cts'].map((file) => [
    file,
    tsconfig,
  ])
  for (const [name, contents] of Object.entries(project.packages)) {
    const folder = install(`node_modules/${name}`, name, contents)
    if (name !== '@org/kit') continue
    if (project.packageOptions) write(`${folder}/tsconfig.json`, { compilerOptions: project.packageOptions })
    importers.push([`${folder}/src/Button.vue`, `${project.packageOptions ? folder : '.'}/tsconfig.json`])
  }
  return importers.map((names) => names.map((name) => path.join(root, name)))
}

/** `[specifier, file]` for each import that TypeScript finds types for. */
function answersOfTypeScript(importer, tsconfig) {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} }
  const { options } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)
  const { Node16, NodeNext, Bundler } = ts.ModuleResolutionKind
  const hasFormats = [Node16, NodeNext, Bundler].includes(ts.getEmitModuleResolutionKind(options))
  const isNode = hasFormats && ts.getEmitModuleResolutionKind(options) !== Bundler
  // vue-tsc shows TypeScript a component as a `.ts` file.
  const script = importer.replace(/\.vue$/, '.vue.ts')
  const format =
    isNode || script.endsWith('.cts')
      ? ts.getImpliedNodeFormatForFile(script, undefined, ts.sys, { moduleResolution: NodeNext })
      : undefined
  return SPECIFIERS.flatMap((specifier) => {
    const mode = hasFormats ? format : undefined
    const found = ts.resolveModuleName(specifier, script, options, ts.sys, undefined, undefined, mode)
    const file = found.resolvedModule?.resolvedFileName
    return /\.[cm]?tsx?$/.test(file) ? [[specifier, file]] : []
  })
}

module.exports = { projects, writeProject, answersOfTypeScript, SPECIFIERS }
