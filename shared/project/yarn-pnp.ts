// Yarn's Plug'n'Play makes no `node_modules`. Packages stay in zip files, which its patch of `fs` can read, and
// only its API knows which of them a file may import.
import Module from 'node:module'
import path from 'node:path'
import type { InputRecorder } from './input-recorder.js'

interface Locator {
  name: string | null
  reference: string | null
}

interface PnpApi {
  topLevel: Locator
  findPackageLocator(file: string): Locator | null
  getPackageInformation(locator: Locator): {
    packageLocation: string
    packageDependencies: Map<string, unknown>
  }
  resolveToUnqualified(request: string, issuer: string, options: { considerBuiltins: boolean }): string | null
}

/** Yarn takes a path for a folder only if it ends in a separator. */
const asFolder = (folder: string): string => path.join(folder, path.sep)

/** A project that Plug'n'Play installed. */
export class PnpProject {
  readonly root: string

  /** The one that `folder` belongs to, as its own or as a dependency's. */
  static around(folder: string): PnpProject | undefined {
    const api = (Module as { findPnpApi?(file: string): PnpApi | null }).findPnpApi?.(asFolder(folder))
    return api?.findPackageLocator(asFolder(folder)) ? new PnpProject(api) : undefined
  }

  private constructor(private readonly api: PnpApi) {
    this.root = path.resolve(api.getPackageInformation(api.topLevel).packageLocation)
  }

  /** The packages that the files in `folder` may import. */
  dependenciesOf(folder: string): string[] {
    const locator = this.api.findPackageLocator(asFolder(folder))
    return locator ? [...this.api.getPackageInformation(locator).packageDependencies.keys()] : []
  }

  folderOf(name: string, from: string, inputs: InputRecorder): string | undefined {
    // An upgrade leaves the old zip file as it was, so only Yarn's table shows that the answer has changed.
    for (const table of ['.pnp.cjs', '.pnp.data.json']) inputs.read(path.join(this.root, table))
    try {
      const found = this.api.resolveToUnqualified(name, asFolder(from), { considerBuiltins: false })
      return found ? path.resolve(found) : undefined
    } catch {
      return undefined
    }
  }
}
