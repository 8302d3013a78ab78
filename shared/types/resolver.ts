import path from 'node:path'
import type { Inputs } from '../inputs.js'
import { isInstalled } from '../paths.js'
import { findInPackages } from './packages.js'
import { Tsconfigs } from './tsconfig.js'
import { findTypeFile } from './type-file.js'

interface Resolution {
  file?: string
  inputs: Inputs
  askedBundler?: Promise<void>
}

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier)

/** Finds the file that an import of types means, as TypeScript would, and failing that as the bundler would. */
export class TypeResolver {
  private readonly resolutions = new Map<string, Resolution>()
  /** The same by the importer as Vue spells it, since each component replays the imports of many files. */
  private readonly byImporter = new Map<string, Map<string, Resolution>>()
  private readonly tsconfigs = new Tsconfigs()

  resolve(specifier: string, importer: string, inputs: Inputs): string | undefined {
    const resolution = this.lookUp(specifier, importer, inputs)
    inputs.include(resolution.inputs)
    return resolution.file
  }

  /** Says whether the import, which `resolve` did not find, is known now. */
  async askBundler(specifier: string, importer: string, inputs: Inputs): Promise<boolean> {
    const resolution = this.lookUp(specifier, importer, inputs)
    resolution.askedBundler ??= (async () => {
      const asked = inputs.branch()
      // Bundlers are seldom told about the extensions of files that hold only types.
      for (const ending of ['', '.ts', '.d.ts', '/index.ts', '/index.d.ts']) {
        const found = await asked.resolve(specifier + ending, importer, 'types')
        resolution.file = found && findTypeFile(found, asked)
        if (resolution.file) break
      }
      resolution.inputs.include(asked)
    })()
    await resolution.askedBundler
    inputs.include(resolution.inputs)
    return resolution.file !== undefined
  }

  /** Resolves an import again if Vue may have followed it before, and notes what that depended on. */
  replay(
    specifier: string,
    importer: string,
    inputs: Inputs,
    wasRead: (file: string) => boolean,
  ): string | undefined {
    if (!isRelative(specifier) && !this.byImporter.get(importer)?.has(specifier)) return undefined
    const { file, inputs: used } = this.lookUp(specifier, importer, inputs)
    if (file && !wasRead(file)) return undefined
    inputs.include(used)
    return file
  }

  private lookUp(specifier: string, importer: string, parent: Inputs): Resolution {
    const known = this.byImporter.get(importer) ?? new Map<string, Resolution>()
    if (known.has(specifier)) return known.get(specifier)!
    const key = keyOf(specifier, importer)
    let resolution = this.resolutions.get(key)
    if (!resolution) {
      const inputs = parent.branch()
      resolution = { inputs, file: this.search(specifier, importer, inputs) }
      // Files do not appear inside installed packages, and these few would be most of every component's list.
      if (resolution.file && isInstalled(importer)) inputs.keepOnlyFiles()
      this.resolutions.set(key, resolution)
    }
    this.byImporter.set(importer, known.set(specifier, resolution))
    return resolution
  }

  private search(specifier: string, importer: string, inputs: Inputs): string | undefined {
    const folder = path.dirname(importer)
    if (isRelative(specifier) || path.isAbsolute(specifier)) {
      return findTypeFile(path.resolve(folder, specifier), inputs)
    }
    const { candidates, conditions } = this.tsconfigs.mapSpecifier(specifier, importer, inputs)
    for (const candidate of candidates) {
      const file = findTypeFile(candidate, inputs)
      if (file) return file
    }
    const file = findInPackages(specifier, folder, conditions, inputs)
    return file && inputs.realPath(file)
  }
}

/** Files in one folder may belong to different tsconfig projects, so only a relative import is shared. */
function keyOf(specifier: string, importer: string): string {
  return `${path.normalize(isRelative(specifier) ? path.dirname(importer) : importer)}\0${specifier}`
}
