import { createRequire } from 'node:module'
import path from 'node:path'
import {
  returnedByExport,
  type Returned,
  type RewriteOptions,
  VUE_MACROS_PACKAGE,
  memoized,
} from '../shared/dialects/index.js'
import { foldersUpFrom } from '../shared/source/index.js'
import { findFiles } from './files/find-files.js'
import { isRepositoryRoot } from './files/git-repository.js'
import { isDeclarationFile, kindOf } from './files/languages.js'
import { readText } from './files/read-text.js'
import { resolveImport } from './files/resolve-import.js'
import { isConfig, turnsMacrosOn } from './settings/stale-settings.js'

const EXPORTED_NAME = /\bexport\s+(?:async\s+)?(?:function\b\s*|(?:const|let|var)\s+)([\w$]+)/g
const DECLARED_DOLLAR_NAME =
  /\b(?:(?:function|const|let|var)\s+|(?:globalThis|window)\.(?=\$\w+\s*=))(\$\w+)/g
const ASSIGNED_GLOBAL = /\b(?:globalThis|window|self)\.([\w$]+)\s*=(?!=)/g
/** The folders whose exports Nuxt imports by itself, and most set-ups of unplugin-auto-import. */
const AUTO_IMPORTED = /[\\/](composables|utils)[\\/]/
/** Scripts that may hold settings: types, and the parts of a split config. */
const MAY_HOLD_SETTINGS = /\.d\.[cm]?ts$|^(\.?config|build|\.storybook)[\\/]|\.v(ite|ue)press[\\/]config\./

/** A package, as far as a migration has to know what lies around its files. Nothing here is written. */
export class Project {
  /** Without the files of the packages inside this one. */
  readonly files: ReadonlySet<string>
  readonly configs: string[]
  /** Whether the build has the Reactivity Transform on, and no jQuery is in sight. */
  readonly usesMacros: boolean
  private readonly hasVueMacros: boolean
  private readonly textOf = memoized(readText)
  private readonly exportsOf = memoized((file: string) =>
    memoized((name: string) => returnedByExport(this.textOf(file), file, name)),
  )
  /** For each name that a pattern captures, the scripts that have it. */
  private readonly scriptsBy = memoized((pattern: RegExp) => {
    const scripts = new Map<string, string[]>()
    for (const file of [...this.files].filter((each) => kindOf(each) === 'script'))
      for (const [, name] of this.textOf(file).matchAll(pattern))
        scripts.set(name, [...(scripts.get(name) ?? []), file])
    return scripts
  })

  constructor(readonly root: string) {
    const all = findFiles([root], root, (file) => isConfig(file) || !!kindOf(file)).files
    const packages = new Set(all.filter((file) => path.basename(file) === 'package.json').map(path.dirname))
    packages.delete(root)
    const files = all.filter((file) => ![...foldersUpFrom(file)].some((folder) => packages.has(folder)))
    this.files = new Set(files)
    this.configs = files.filter(
      (file) =>
        isConfig(file) || (kindOf(file) === 'script' && MAY_HOLD_SETTINGS.test(path.relative(root, file))),
    )
    const namesJquery = (file: string): boolean => {
      const text = isConfig(file) || kindOf(file) === 'template' ? this.textOf(file) : ''
      return /jquery|zepto|cash-dom/i.test(file.slice(root.length) + text)
    }
    const manifest = path.join(root, 'package.json')
    this.usesMacros =
      this.configs.some((file) => file !== manifest && turnsMacrosOn(this.textOf(file), file)) &&
      !files.some(namesJquery)
    this.hasVueMacros = this.configs.some((file) => VUE_MACROS_PACKAGE.test(this.textOf(file)))
  }

  /** What the rewrite of a file may ask about the rest of the project. */
  contextOf(file: string): Partial<RewriteOptions> {
    return {
      projectUsesMacros: this.usesMacros,
      projectHasVueMacros: this.hasVueMacros,
      projectProvides: (name) => this.provides(name),
      readLinked: (src) => this.readLinked(src, file),
      returnedBy: (name, from) => this.returnedBy(name, from, file),
    }
  }

  /** Whether some script declares the name, so that it may be a global. */
  declares(name: string): boolean {
    return this.scriptsBy(DECLARED_DOLLAR_NAME).has(name) || this.provides(name)
  }

  /** Whether some script puts the name in reach of every file: on the global object, or for auto-import. */
  private provides(name: string): boolean {
    const exporters = this.scriptsBy(EXPORTED_NAME).get(name) ?? []
    return this.scriptsBy(ASSIGNED_GLOBAL).has(name) || !exporters.every(isDeclarationFile)
  }

  /** The text of the file that a block's `src` names, in the project or in a package. */
  private readLinked(src: string, component: string): string | undefined {
    try {
      const own = resolveImport(src, component, this.files, 'exact')
      return this.textOf(own ?? createRequire(component).resolve(src.replace(/^~/, ''))) || undefined
    } catch {
      return undefined
    }
  }

  /** What a function of another file is sure to return. With no `from`, the function is auto-imported. */
  private returnedBy(name: string, from: string | undefined, importer: string): Returned | undefined {
    const file =
      from === undefined
        ? this.autoImportedFrom(name)
        : /^[.~]|^@\//.test(from) && resolveImport(from, importer, this.files, 'script')
    return file && kindOf(file) === 'script' ? this.exportsOf(file)(name) : undefined
  }

  private autoImportedFrom(name: string): string | undefined {
    const [file, another] = this.scriptsBy(EXPORTED_NAME).get(name) ?? []
    return file && !another && AUTO_IMPORTED.test(file.slice(this.root.length)) ? file : undefined
  }
}

/** Makes a function that gives a file's project: the nearest package.json, or else the highest of `fallbacks`. */
export function projectFinder(fallbacks: readonly string[]): (file: string) => Project {
  const projectAt = memoized((root: string) => new Project(root))
  const projectAround = memoized((folder: string) => {
    const above = [...foldersUpFrom(folder)]
    const root = above.find((it) => readText(path.join(it, 'package.json')) || isRepositoryRoot(it))
    return projectAt(root ?? above.findLast((it) => fallbacks.includes(it)) ?? folder)
  })
  return (file) => projectAround(path.dirname(file))
}
