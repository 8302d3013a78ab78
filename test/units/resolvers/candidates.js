// Each candidate is given as much of tsconfig as its options can express, and returns a function of a specifier.
const fs = require('node:fs')
const path = require('node:path')
const enhanced = require('enhanced-resolve')
const { createPathsMatcher, parseTsconfig } = require('get-tsconfig')
const { ResolverFactory } = require('oxc-resolver')
const { version } = require('typescript')
const { FileSnapshot } = require('../../../dist/shared/project/file-snapshot')
const { InputRecorder } = require('../../../dist/shared/project/input-recorder')
const { TypeResolver } = require('../../../dist/shared/prop-types/resolver')

const ENDINGS = ['.ts', '.tsx', '.d.ts']

const optionsIn = (tsconfig) => parseTsconfig(tsconfig).compilerOptions ?? {}

function settingsFor(tsconfig) {
  const { moduleResolution, moduleSuffixes, customConditions, ...options } = optionsIn(tsconfig)
  const isOld = /^(node|node10|classic)$/i.test(moduleResolution)
  const isNode = /^node(16|next)$/i.test(moduleResolution)
  return {
    extensions: ENDINGS.flatMap((ending) => (moduleSuffixes ?? ['']).map((suffix) => suffix + ending)),
    extensionAlias: { '.js': ENDINGS, '.mjs': ['.mts', '.d.mts'], '.cjs': ['.cts', '.d.cts'] },
    conditionNames: ['types', 'import', ...(isNode ? ['node'] : []), ...(customConditions ?? [])],
    mainFields: ['typings', 'types', 'main'],
    exportsFields: isOld || options.resolvePackageJsonExports === false ? [] : ['exports'],
    symlinks: !options.preserveSymlinks,
  }
}

/** The libraries throw for a `paths` that they refuse, and for a file that they do not find. */
function orNothing(work) {
  try {
    return work()
  } catch {
    return undefined
  }
}

const afterGetTsconfig =
  (createResolve) =>
  ({ importer, tsconfig }) => {
    const match = orNothing(() => createPathsMatcher({ path: tsconfig, config: parseTsconfig(tsconfig) }))
    const resolve = createResolve(settingsFor(tsconfig))
    return (specifier) => {
      const inTypes = /^[.#]/.test(specifier) ? [] : [`@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`]
      return [...(match?.(specifier) ?? []), specifier, ...inTypes]
        .map((each) => orNothing(() => resolve(path.dirname(importer), each)))
        .find(Boolean)
    }
  }

const candidates = {
  "sfcloom's search"({ root, importer }) {
    const [snapshot, resolver] = [new FileSnapshot(fs, root), new TypeResolver()]
    return (specifier) => resolver.resolve(specifier, importer, new InputRecorder(snapshot))
  },
  "oxc-resolver's resolveDtsSync"({ importer, tsconfig }) {
    const { conditionNames, symlinks } = settingsFor(tsconfig)
    const settings = { tsconfig: { configFile: tsconfig }, conditionNames, symlinks, typesVersions: version }
    const resolver = new ResolverFactory(settings)
    return (specifier) => resolver.resolveDtsSync(importer, specifier).path
  },
  'get-tsconfig and oxc-resolver': afterGetTsconfig((settings) => {
    const resolver = new ResolverFactory(settings)
    return (from, specifier) => resolver.sync(from, specifier).path
  }),
  'get-tsconfig and enhanced-resolve': afterGetTsconfig((settings) =>
    enhanced.create.sync({ ...settings, fileSystem: fs }),
  ),
}

module.exports = { candidates, optionsIn }
