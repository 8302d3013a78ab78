import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as CompilerSfc from '@vue/compiler-sfc'
import * as say from '../messages/catalogue/index.js'
import { SetupError } from '../messages/thrown.js'
import { foldersUpFrom } from '../source/paths.js'
import { findPackage } from './packages.js'

export type VueCompiler = typeof CompilerSfc

/** The project's own compiler, since the code that it generates must match the project's runtime. */
export class ProjectVue {
  readonly version: string
  /** For hosts that key caches of their own on files. */
  readonly packageFile: string
  private loaded?: VueCompiler
  private knownFile?: string
  private readonly templateCompilers: Record<string, CompilerSfc.TemplateCompiler> = {}

  /** `given` is a compiler that the user chose instead. */
  constructor(
    root: string,
    private readonly given?: VueCompiler,
    /** Whether other tools may use the installed compiler too. */
    readonly isShared = true,
  ) {
    const packageFile = findPackage('vue/package.json', root) ?? compilerListedIn(root)
    if (!packageFile) throw new SetupError(say.missingPackage.vue())
    this.packageFile = packageFile
    this.version = versionIn(packageFile)
    const [major, minor] = this.version.split('.').map(Number)
    if (major < 3 || (major === 3 && minor < 3))
      throw new SetupError(say.unsupportedVersion.vue(this.version))
    const compilerPackage = findPackage('@vue/compiler-sfc/package.json', path.dirname(packageFile))
    if (compilerPackage) this.expectVersion(versionIn(compilerPackage))
  }

  get compiler(): VueCompiler {
    return this.replacement ?? this.installed
  }

  /** Configs often pass the very compiler that is installed. */
  get replacement(): VueCompiler | undefined {
    const steps = ['parse', 'compileScript', 'compileTemplate', 'compileStyleAsync'] as const
    const { given } = this
    return given && steps.some((step) => given[step] !== this.installed[step]) ? given : undefined
  }

  /** Loaded on first use: a build that is served from the cache never needs it. */
  private get installed(): VueCompiler {
    if (!this.loaded) {
      const compiler = require(this.compilerFile) as VueCompiler
      this.expectVersion(compiler.version)
      this.loaded = compiler
    }
    return this.loaded
  }

  /** Not `vue/compiler-sfc`, which on loading replaces the TypeScript that another tool has registered. */
  get compilerFile(): string {
    const name = '@vue/compiler-sfc'
    return (this.knownFile ??= findPackage(name, path.dirname(this.packageFile)) ?? require.resolve(name))
  }

  /** The one that the installed compiler uses by default. */
  templateCompiler(isServer: boolean): CompilerSfc.TemplateCompiler {
    const name = isServer ? '@vue/compiler-ssr' : '@vue/compiler-dom'
    return (this.templateCompilers[name] ??= createRequire(this.compilerFile)(name))
  }

  private expectVersion(compilerVersion: string): void {
    if (compilerVersion !== this.version)
      throw new SetupError(say.unsupportedVersion.compiler(this.version, compilerVersion))
  }
}

/** A library may install the compiler alone. A copy that came with sfcloom says nothing of the Vue that will run. */
function compilerListedIn(root: string): string | undefined {
  const name = '@vue/compiler-sfc'
  const isListed = Array.from(foldersUpFrom(root), (folder) => path.join(folder, 'package.json'))
    .filter((file) => fs.existsSync(file))
    .some((file) => fs.readFileSync(file, 'utf8').includes(`"${name}"`))
  return isListed ? findPackage(`${name}/package.json`, root) : undefined
}

function versionIn(packageFile: string): string {
  return (JSON.parse(fs.readFileSync(packageFile, 'utf8')) as { version: string }).version
}
