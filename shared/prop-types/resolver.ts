import path from 'node:path'
import type { InputRecorder } from '../project/input-recorder.js'
import { readJson } from '../project/json.js'
import { findPackage } from '../project/packages.js'
import { withForwardSlashes } from '../source/paths.js'
import { type Awaitable, runSteps, type Steps, wait } from '../project/steps.js'
import { findNamed, findTypeFile, firstFound, isTypeFile } from './files-and-folders.js'
import { lenientRules, type Rules, rulesFor } from './resolution-rules.js'
import { search } from './search.js'
import { Tsconfigs } from './tsconfig.js'

export interface Resolution {
  /** With forward slashes, as Vue spells it. */
  file?: string
  /** All that the answer depended on. */
  inputs: InputRecorder
  /** The bundler has a file for the import, and that file comes with no types. */
  isUntyped?: boolean
  askedBundler?: Awaitable<boolean>
}

const NOTHING_ASKED: ReadonlyMap<string, Resolution> = new Map()

/** Finds the file that an import of types means, as TypeScript would, and failing that as the bundler would. */
export class TypeResolver {
  private readonly byImporter = new Map<string, Map<string, Resolution>>()
  private readonly tsconfigs = new Tsconfigs()
  private typescriptManifest?: string

  resolve(specifier: string, importer: string, inputs: InputRecorder): string | undefined {
    const resolution = this.lookUp(specifier, importer, inputs)
    inputs.include(resolution.inputs)
    return resolution.file
  }

  /** Every import of a file that has been resolved so far, by its specifier. */
  askedBy(importer: string): ReadonlyMap<string, Resolution> {
    return this.byImporter.get(importer) ?? NOTHING_ASKED
  }

  /** For an import that `resolve` did not find. Says whether the bundler found it, so that `resolve` now will. */
  *askBundler(specifier: string, importer: string, inputs: InputRecorder): Steps<boolean> {
    const resolution = this.lookUp(specifier, importer, inputs)
    resolution.askedBundler ??= runSteps(this.findThroughBundler(resolution, specifier, importer, inputs))
    const isFound = yield* wait(resolution.askedBundler)
    inputs.include(resolution.inputs)
    return isFound
  }

  private *findThroughBundler(
    resolution: Resolution,
    specifier: string,
    importer: string,
    inputs: InputRecorder,
  ): Steps<boolean> {
    const [rules] = lenientRules(this.rulesOf(importer, inputs.branch()))
    const through = inputs.branch()
    // Bundlers are seldom told about the extensions of files that hold only types.
    for (const ending of ['', '.ts', '.d.ts', '/index.ts', '/index.d.ts']) {
      const found = yield* wait(through.resolve(specifier + ending, importer, 'types'))
      const file =
        found && (isTypeFile(found) ? findNamed : findTypeFile)(found, { ...rules, inputs: through })
      resolution.isUntyped ||= Boolean(found && through.isFile(found))
      if (!file) continue
      resolution.file = withForwardSlashes(file)
      break
    }
    resolution.inputs.include(through)
    return resolution.file !== undefined
  }

  private lookUp(specifier: string, importer: string, parent: InputRecorder): Resolution {
    const known = this.byImporter.get(importer) ?? new Map<string, Resolution>()
    if (!known.has(specifier)) {
      const inputs = parent.branch()
      const rules = this.rulesOf(importer, inputs)
      const file = firstFound([rules, ...lenientRules(rules)], (each) =>
        search(specifier, path.dirname(importer), each),
      )
      this.byImporter.set(importer, known.set(specifier, { inputs, file: file && withForwardSlashes(file) }))
    }
    return known.get(specifier)!
  }

  private rulesOf(importer: string, inputs: InputRecorder): Rules {
    // TypeScript is never loaded, but its version sets defaults, and picks among a package's `typesVersions`.
    const name = 'typescript/package.json'
    this.typescriptManifest ??= findPackage(name, inputs.root) ?? path.join(inputs.root, 'node_modules', name)
    const version = readJson<{ version?: string }>(this.typescriptManifest, inputs)?.version
    return rulesFor(this.tsconfigs.projectOf(importer, inputs), importer, version, inputs)
  }
}
