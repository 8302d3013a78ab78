import { createRequire } from 'node:module'
import path from 'node:path'
import { returnedByExport, type Returned, VUE_MACROS_PACKAGE } from '../shared/dialects/index.js'
import { findFiles } from './files/find-files.js'
import { foldersUpFrom } from './files/folders.js'
import { isRepositoryRoot } from './files/git-repository.js'
import { kindOf } from './files/languages.js'
import { readText } from './files/read-text.js'
import { resolveImport } from './files/resolve-import.js'
import { isConfig, turnsMacrosOn } from './settings/stale-settings.js'

const EXPORTED_NAME = /\bexport\s+(?:async\s+)?(?:function\b\s*|(?:const|let|var)\s+)([\w$]+)/g
const DECLARED_DOLLAR_NAME = /\b(?:function|const|let|var)\s+(\$\w+)|\b(?:globalThis|window)\.(\$\w+)\s*=/g
const ASSIGNED_GLOBAL = /\b(?:globalThis|window|self)\.([\w$]+)\s*=(?!=)/g
/** The folders whose exports Nuxt imports by itself, and most set-ups of unplugin-auto-import. */
const AUTO_IMPORTED = /[\\/](composables|utils)[\\/]/

function scriptSpellings(file: string): string[] {
  const stems = [file, file.replace(/\.js$/, ''), path.join(file, 'index')]
  return stems.flatMap((stem) =>
    ['', '.ts', '.js', '.mts', '.mjs', '.tsx', '.jsx'].map((extension) => stem + extension),
  )
}

/** A package, as far as a migration has to know what lies around its files. Nothing here is written. */
export class Project {
  readonly manifest: string
  /** Without those of the packages inside it. */
  readonly files: ReadonlySet<string>
  private readonly texts = new Map<string, string>()
  private readonly returned = new Map<string, Returned | undefined>()
  private exporters?: Map<string, string[]>
  private dollarNames?: Set<string>
  private globals?: Set<string>
  private hasMacrosOn?: boolean
  private listsVueMacros?: boolean

  constructor(readonly root: string) {
    this.manifest = path.join(root, 'package.json')
    const isWanted = (file: string) => isConfig(file) || !!kindOf(file)
    const all = findFiles([root], root, isWanted, () => {})
    const packages = new Set(all.filter((file) => path.basename(file) === 'package.json').map(path.dirname))
    packages.delete(root)
    const isInAnother = (file: string) =>
      packages.size > 0 && foldersUpFrom(file).some((folder) => packages.has(folder))
    this.files = new Set(all.filter((file) => !isInAnother(file)))
  }

  /** Files of settings, and the scripts that may hold some: types, and the parts of a split config. */
  get configs(): string[] {
    const mayHoldSettings = /\.d\.[cm]?ts$|^(\.?config|build|\.storybook)[\\/]|\.v(ite|ue)press[\\/]config\./
    return [...this.files].filter(
      (file) =>
        isConfig(file) || (kindOf(file) === 'script' && mayHoldSettings.test(path.relative(this.root, file))),
    )
  }

  /** Whether its build has the Reactivity Transform on, and no jQuery is in sight. */
  get usesMacros(): boolean {
    return (this.hasMacrosOn ??=
      this.configs.some((file) => file !== this.manifest && turnsMacrosOn(this.textOf(file), file)) &&
      ![...this.files].some((file) =>
        /jquery|zepto|cash-dom/i.test(
          file.slice(this.root.length) +
            (isConfig(file) || kindOf(file) === 'template' ? this.textOf(file) : ''),
        ),
      ))
  }

  get hasVueMacros(): boolean {
    return (this.listsVueMacros ??= this.configs.some((file) => VUE_MACROS_PACKAGE.test(this.textOf(file))))
  }

  /** Whether its scripts put a name in reach of every file: on the global object, or for auto-import. */
  provides(name: string): boolean {
    this.globals ??= new Set(
      this.scripts.flatMap((file) =>
        Array.from(this.textOf(file).matchAll(ASSIGNED_GLOBAL), ([, assigned]) => assigned),
      ),
    )
    return this.globals.has(name) || this.exportersOf(name).some((file) => !/\.d\.[cm]?ts$/.test(file))
  }

  /** The text of the file that a block's `src` names, in the project or in a package. */
  readLinked(src: string, component: string): string | undefined {
    try {
      const file =
        resolveImport(src, component, this.files, (name) => [name]) ??
        createRequire(component).resolve(src.replace(/^~/, ''))
      return this.textOf(file) || undefined
    } catch {
      return undefined
    }
  }

  /** Whether one of its scripts declares a name that may then be a global. */
  declares(name: string): boolean {
    this.dollarNames ??= new Set(
      this.scripts.flatMap((file) =>
        Array.from(this.textOf(file).matchAll(DECLARED_DOLLAR_NAME), (match) => match[1] ?? match[2]),
      ),
    )
    return this.dollarNames.has(name) || this.provides(name)
  }

  /** What a function of another file is sure to return. With no `from`, it is auto-imported. */
  returnedBy(name: string, from: string | undefined, importer: string): Returned | undefined {
    const file =
      from === undefined
        ? this.soleExporterOf(name)
        : /^[.~]|^@\//.test(from) && resolveImport(from, importer, this.files, scriptSpellings)
    if (!file || kindOf(file) !== 'script') return undefined
    const key = `${name} ${file}`
    if (!this.returned.has(key)) this.returned.set(key, returnedByExport(this.textOf(file), file, name))
    return this.returned.get(key)
  }

  private soleExporterOf(name: string): string | undefined {
    const [file, another] = this.exportersOf(name)
    return file && !another && AUTO_IMPORTED.test(file.slice(this.root.length)) ? file : undefined
  }

  private exportersOf(name: string): string[] {
    if (!this.exporters) {
      this.exporters = new Map()
      for (const file of this.scripts) {
        for (const [, exported] of this.textOf(file).matchAll(EXPORTED_NAME))
          this.exporters.set(exported, [...(this.exporters.get(exported) ?? []), file])
      }
    }
    return this.exporters.get(name) ?? []
  }

  private get scripts(): string[] {
    return [...this.files].filter((file) => kindOf(file) === 'script')
  }

  private textOf(file: string): string {
    if (!this.texts.has(file)) this.texts.set(file, readText(file))
    return this.texts.get(file)!
  }
}

/** Makes a function that gives a file's project: the nearest package.json, or else the highest of `fallbacks`. */
export function projectFinder(fallbacks: readonly string[]): (file: string) => Project {
  const byFolder = new Map<string, Project>()
  const byRoot = new Map<string, Project>()
  return (file) => {
    const folder = path.dirname(file)
    if (byFolder.has(folder)) return byFolder.get(folder)!
    const above = foldersUpFrom(folder)
    const root =
      above.find((it) => readText(path.join(it, 'package.json')) || isRepositoryRoot(it)) ??
      above.findLast((it) => fallbacks.includes(it)) ??
      folder
    if (!byRoot.has(root)) byRoot.set(root, new Project(root))
    byFolder.set(folder, byRoot.get(root)!)
    return byRoot.get(root)!
  }
}
