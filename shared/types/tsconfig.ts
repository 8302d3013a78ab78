import path from 'node:path'
import type { Inputs } from '../inputs.js'
import { foldersUpFrom, isInstalled, relativePath } from '../paths.js'
import { readJson } from './json.js'
import { configsInPackages } from './packages.js'
import { applyPathMap } from './type-file.js'

interface TsconfigJson {
  extends?: string | string[]
  files?: string[]
  include?: string[]
  exclude?: string[]
  references?: { path: string }[]
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]>; customConditions?: string[] }
}

/** What one tsconfig says about resolution, after `extends`. Paths are absolute. */
interface Project {
  baseUrl?: string
  paths?: { table: Record<string, string[]>; folder: string }
  customConditions?: string[]
  files?: string[]
  include?: string[]
  exclude?: string[]
}

interface Loaded {
  /** The tsconfig's own project comes last, after those that it references. */
  projects: (Project & { folder: string })[]
  inputs: Inputs
}

/** Reads tsconfig files through `Inputs`, so that each one becomes a dependency. */
export class Tsconfigs {
  private readonly loaded = new Map<string, Loaded>()

  /** The paths that `paths` and `baseUrl` offer for a specifier, and the conditions for package exports. */
  mapSpecifier(
    specifier: string,
    importer: string,
    inputs: Inputs,
  ): { candidates: string[]; conditions: string[] } {
    const project = this.projectOf(importer, inputs)
    const { baseUrl, paths, customConditions = [] } = project ?? {}
    const candidates = (paths ? applyPathMap(paths.table, specifier) : []).map((target) =>
      absolute(target, baseUrl ?? paths!.folder, project!.folder),
    )
    if (baseUrl) candidates.push(path.join(baseUrl, specifier))
    return { candidates, conditions: customConditions }
  }

  private projectOf(importer: string, inputs: Inputs): Loaded['projects'][number] | undefined {
    if (isInstalled(importer)) return undefined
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

function loadProjects(file: string, inputs: Inputs, seen: Set<string>): Loaded['projects'] {
  if (seen.size === seen.add(file).size) return []
  const folder = path.dirname(file)
  const json = readJson<TsconfigJson>(file, inputs)
  if (!json) return []
  const referenced = (json.references ?? []).flatMap((reference) => {
    const target = path.resolve(folder, reference.path)
    return loadProjects(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'), inputs, seen)
  })
  return [...referenced, { ...loadProject(file, folder, inputs, []), folder }]
}

function loadProject(file: string, configDir: string, inputs: Inputs, extending: string[]): Project {
  const json = extending.includes(file) ? undefined : readJson<TsconfigJson>(file, inputs)
  const folder = path.dirname(file)
  const project: Project = {}
  for (const base of [json?.extends ?? []].flat()) {
    const baseFile = findBase(base, folder, inputs)
    if (baseFile) Object.assign(project, loadProject(baseFile, configDir, inputs, [...extending, file]))
  }
  const { baseUrl, paths, customConditions } = json?.compilerOptions ?? {}
  if (baseUrl) project.baseUrl = absolute(baseUrl, folder, configDir)
  if (paths) project.paths = { table: paths, folder }
  if (customConditions) project.customConditions = customConditions
  for (const key of ['files', 'include', 'exclude'] as const) {
    if (json?.[key]) project[key] = json[key].map((pattern) => absolute(pattern, folder, configDir))
  }
  return project
}

function findBase(name: string, folder: string, inputs: Inputs): string | undefined {
  const targets = /^\.|^\//.test(name)
    ? [path.resolve(folder, name)]
    : configsInPackages(name, folder, inputs)
  for (const target of targets) {
    const file = [target, `${target}.json`, path.join(target, 'tsconfig.json')].find((each) =>
      inputs.isFile(each),
    )
    if (file) return inputs.realPath(file)
  }
}

function absolute(target: string, folder: string, configDir: string): string {
  return path.resolve(
    folder,
    target.replace('${configDir}', () => configDir),
  )
}

function covers(
  { folder, files, include = files ? [] : [folder], exclude = [] }: Loaded['projects'][number],
  file: string,
): boolean {
  const { isMatch } = require('picomatch') as typeof import('picomatch')
  // Relative to the project, since the folders above it may have glob characters in their names.
  const name = relativePath(folder, file)
  const matches = (target: string): boolean => {
    const pattern = relativePath(folder, target)
    return pattern === '' ? !name.startsWith('../') : isMatch(name, [pattern, `${pattern}/**`], { dot: true })
  }
  return Boolean(files?.includes(path.normalize(file))) || (include.some(matches) && !exclude.some(matches))
}
