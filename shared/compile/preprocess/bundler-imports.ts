import path from 'node:path'
import type { InputRecorder } from '../../project/input-recorder.js'
import { packageFolders } from '../../project/packages.js'
import { readJson } from '../../project/json.js'
import { importsIn, namesFor } from './imported-styles.js'

/**
 * Finds a style's imports with the bundler's resolver, and so through its aliases. Sass and Stylus cannot wait for
 * that, so `find` only tells what is known, and `learn` asks the bundler what `find` could not tell.
 */
export class BundlerImports {
  private readonly known = new Map<string, string | undefined>()
  private readonly pending: [specifier: string, importer: string][] = []
  private readonly scanned = new Set<string>()

  /** The `userFolders` come before the bundler, as the importer's own does. */
  constructor(
    private readonly extensions: string[],
    private readonly userFolders: string[],
    private readonly inputs: InputRecorder,
  ) {}

  /** Gives nothing where the preprocessor should look for itself. */
  find(specifier: string, importer: string): string | undefined {
    const key = keyOf(specifier, importer)
    if (!this.known.has(key)) this.pending.push([specifier, importer])
    return this.known.get(key)
  }

  /** Notes the imports that show in a text, so that one compilation is enough as a rule. */
  scan(text: string, file: string): void {
    this.scanned.add(file)
    for (const specifier of importsIn(text)) this.pending.push([specifier, file])
  }

  /** Says whether `find` has a new answer. */
  async learn(): Promise<boolean> {
    let hasLearned = false
    for (let next; (next = this.pending.shift());) {
      const [specifier, importer] = next
      const key = keyOf(specifier, importer)
      if (this.known.has(key)) continue
      const isRelative = /^\.\.?(\/|$)/.test(specifier)
      const folders = [path.dirname(importer), ...(isRelative ? [] : this.userFolders)]
      const own = this.firstFile(folders.map((folder) => path.resolve(folder, specifier)))
      const found = own || isRelative ? undefined : await this.askBundler(specifier, importer)
      this.known.set(key, found)
      hasLearned ||= found !== undefined
      const file = own ?? found
      if (file && !this.scanned.has(file)) this.scan(this.inputs.read(file)?.text ?? '', file)
    }
    return hasLearned
  }

  private async askBundler(specifier: string, importer: string): Promise<string | undefined> {
    // `~kit` is webpack's way to name a package, but `~` is a common alias too.
    const request = specifier.replace(/^~(?!\/)/, '')
    if (this.isHiddenByExports(request, importer)) return undefined
    // A resolver knows nothing of partials and their extensions, and may find a script of the same name.
    for (const name of [request, ...namesFor(request, this.extensions, path.posix)]) {
      const answer = await this.inputs.resolve(name, importer, 'src')
      const file = answer && (answer.includes('*') ? answer : this.firstFile([answer]))
      if (file) return file
    }
  }

  /** A package's style sheets are often missing from its `exports`, and a resolver warns of each miss. */
  private isHiddenByExports(request: string, importer: string): boolean {
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(request) ?? []
    const folder =
      name &&
      packageFolders(name, path.dirname(importer), this.inputs).find((each) => this.inputs.isFolder(each))
    if (!folder || !readJson<{ exports?: unknown }>(path.join(folder, 'package.json'), this.inputs)?.exports)
      return false
    return this.firstFile([folder + subpath]) !== undefined
  }

  private firstFile(targets: string[]): string | undefined {
    return targets
      .flatMap((target) => namesFor(target, this.extensions))
      .find((file) => this.inputs.isFile(file))
  }
}

const keyOf = (specifier: string, importer: string): string => `${path.dirname(importer)}\0${specifier}`
