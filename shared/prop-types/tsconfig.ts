import path from 'node:path'
import type { InputRecorder } from '../project/input-recorder.js'
import { readJson } from '../project/json.js'
import { packageFolders } from '../project/packages.js'
import { excludePattern, includePattern } from '../project/tsconfig-patterns.js'
import { foldersUpFrom, withForwardSlashes } from '../source/paths.js'
import { isObject, readManifest, splitSpecifier, targetsOf } from './manifest.js'

/** The `compilerOptions` that bear on resolution, after `extends`. Paths are absolute. */
export interface ResolutionOptions {
  module?: string
  moduleResolution?: string
  target?: string
  baseUrl?: string
  paths?: Record<string, unknown>
  /** The folder of the tsconfig that set `paths`. */
  pathsFolder?: string
  rootDir?: string
  rootDirs?: string[]
  allowJs?: boolean
  composite?: boolean
  outDir?: string
  declarationDir?: string
  typeRoots?: string[]
  moduleSuffixes?: string[]
  customConditions?: string[]
  preserveSymlinks?: boolean
  resolvePackageJsonExports?: boolean
  resolvePackageJsonImports?: boolean
}

interface Config {
  options: ResolutionOptions
  files?: string[]
  include?: string[]
  exclude?: string[]
}

export interface TsProject extends Config {
  file: string
  folder: string
}

const OPTIONS = {
  words: ['module', 'moduleResolution', 'target'],
  paths: ['baseUrl', 'rootDir', 'outDir', 'declarationDir'],
  wordLists: ['moduleSuffixes', 'customConditions'],
  pathLists: ['rootDirs', 'typeRoots'],
  flags: [
    'allowJs',
    'composite',
    'preserveSymlinks',
    'resolvePackageJsonExports',
    'resolvePackageJsonImports',
  ],
} as const

/** Reads tsconfig files through an `InputRecorder`, so that each one becomes a dependency. */
export class Tsconfigs {
  /** For each tsconfig, the projects that it references, and last its own. */
  private readonly loaded = new Map<string, { projects: TsProject[]; inputs: InputRecorder }>()

  /** The nearest tsconfig, or the project among its references that includes the file. */
  projectOf(importer: string, inputs: InputRecorder): TsProject | undefined {
    for (const folder of foldersUpFrom(path.dirname(importer))) {
      const file = path.join(folder, 'tsconfig.json')
      if (!inputs.isFile(file)) continue
      let loaded = this.loaded.get(file)
      if (!loaded) {
        const used = inputs.branch()
        this.loaded.set(file, (loaded = { projects: loadProjects(file, used, new Set()), inputs: used }))
      }
      inputs.include(loaded.inputs)
      const { projects } = loaded
      return (projects.length > 1 && projects.find((project) => covers(project, importer))) || projects.at(-1)
    }
  }
}

function loadProjects(file: string, inputs: InputRecorder, seen: Set<string>): TsProject[] {
  if (seen.size === seen.add(file).size || !inputs.isFile(file)) return []
  const folder = path.dirname(file)
  const references = [readJson<Record<string, unknown>>(file, inputs)?.references].flat().filter(isObject)
  const referenced = strings(references.map((reference) => reference.path)).flatMap((name) => {
    const target = path.resolve(folder, name)
    return loadProjects(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'), inputs, seen)
  })
  return [...referenced, { ...loadConfig(file, folder, inputs, []), file, folder }]
}

function loadConfig(file: string, configDir: string, inputs: InputRecorder, extending: string[]): Config {
  const json = (extending.includes(file) ? undefined : readJson<Record<string, unknown>>(file, inputs)) ?? {}
  const folder = path.dirname(file)
  const config: Config = { options: {} }
  for (const name of strings(json.extends)) {
    const baseFile = findBase(name, folder, inputs)
    const base = baseFile && loadConfig(baseFile, configDir, inputs, [...extending, file])
    if (base) Object.assign(config, base, { options: { ...config.options, ...base.options } })
  }
  if (isObject(json.compilerOptions))
    Object.assign(config.options, readOptions(json.compilerOptions, folder, configDir))
  for (const key of ['files', 'include', 'exclude'] as const) {
    if (json[key]) config[key] = strings(json[key]).map((pattern) => absolute(pattern, folder, configDir))
  }
  return config
}

/** An option that is `null`, or of the wrong type, takes back what was inherited. */
function readOptions(given: Record<string, unknown>, folder: string, configDir: string): ResolutionOptions {
  const options: ResolutionOptions = {}
  const pathsIn = (value: unknown): string[] =>
    strings(value).map((each) => absolute(each, folder, configDir))
  const isGiven = (name: string): boolean => name in given
  for (const name of OPTIONS.words.filter(isGiven)) options[name] = strings(given[name])[0]
  for (const name of OPTIONS.paths.filter(isGiven)) options[name] = pathsIn(given[name])[0]
  for (const name of OPTIONS.wordLists.filter(isGiven)) options[name] = strings(given[name])
  for (const name of OPTIONS.pathLists.filter(isGiven)) options[name] = pathsIn(given[name])
  for (const name of OPTIONS.flags.filter(isGiven))
    options[name] = typeof given[name] === 'boolean' ? given[name] : undefined
  if (!isGiven('paths')) return options
  const paths = Object.entries(isObject(given.paths) ? given.paths : {}).map(([key, targets]) => [
    key,
    strings(targets).map((target) => target.replace('${configDir}', () => configDir)),
  ])
  return { ...options, paths: Object.fromEntries(paths), pathsFolder: folder }
}

function strings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string')
}

function findBase(name: string, folder: string, inputs: InputRecorder): string | undefined {
  const find = (target: string): string | undefined =>
    [target, `${target}.json`, path.join(target, 'tsconfig.json')].find((each) => inputs.isFile(each))
  if (name.startsWith('.') || path.isAbsolute(name)) return find(path.resolve(folder, name))
  const [packageName, subpath] = splitSpecifier(name)
  for (const root of packageFolders(packageName, folder, inputs)) {
    if (!inputs.isFolder(root)) continue
    const manifest = readManifest(root, inputs)
    const exported = targetsOf(manifest?.exports, subpath ? `./${subpath}` : '.', (condition) =>
      ['node', 'require', 'types'].includes(condition),
    )
    const named = [
      ...strings(exported).filter((each) => each.endsWith('.json')),
      subpath || strings(manifest?.tsconfig)[0],
    ]
    for (const target of named) {
      const file = find(path.join(root, target ?? ''))
      if (file) return inputs.realPath(file)
    }
  }
}

function absolute(target: string, folder: string, configDir: string): string {
  return path.resolve(
    folder,
    target.replace('${configDir}', () => configDir),
  )
}

function covers(
  { folder, files, include = files ? [] : [`${folder}/**/*`], exclude = [] }: TsProject,
  file: string,
): boolean {
  const name = withForwardSlashes(file)
  const isIncluded = include.some((pattern) => includePattern(pattern).test(name))
  const isExcluded = exclude.some((pattern) => excludePattern(pattern).test(name))
  return Boolean(files?.includes(path.normalize(file))) || (isIncluded && !isExcluded)
}
