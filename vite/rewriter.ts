import fs from 'node:fs'
import path from 'node:path'
import {
  type Build,
  type Component,
  type Diagnostic,
  hasErrors,
  openProject,
  type Options,
  type Output,
} from '../shared/index.js'
import { SourceFile } from '../shared/source/index.js'
import type { ResolvedConfig } from './vite-api.js'

/** An `Output` has a map just when the file was rewritten. */
type Rewritten = Output & { source: SourceFile }

const textOf = (file: string): string | undefined =>
  fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, 'utf8') : undefined

/** Rewrites the files of one Vite config to today's syntax. */
export class Rewriter {
  readonly root: string
  private readonly build: Build
  /** For the first look at a file. A plugin that comes later, such as Vue Macros, may build what is left. */
  private readonly earlyFacts
  private readonly latest = new Map<string, Rewritten>()
  private readonly onTheirWay = new Map<string, SourceFile>()

  constructor(
    readonly options: Options,
    private readonly config: ResolvedConfig,
  ) {
    this.root = config.root
    this.build = openProject(config.root, fs).build(options, { sourceMap: true })
    const projectManifest = textOf(path.join(config.root, 'package.json'))
    this.earlyFacts = { pluginsFollow: true, projectManifest }
  }

  /** A component is read several times, both as a module and from disk. */
  component(file: string, text: string): Rewritten {
    const known = this.latest.get(file)
    if (known?.source.savedText === text) return known
    const source = new SourceFile(file, text)
    const readLinked = (name: string) => textOf(path.resolve(path.dirname(file), name))
    const rewritten = {
      ...this.build.file('component', source, { ...this.earlyFacts, readLinked }),
      source,
    }
    this.latest.set(file, rewritten)
    return rewritten
  }

  /** For a component that goes through the other plugins next, and then to Vue's compiler. */
  componentModule(file: string, text: string): Rewritten {
    const rewritten = this.component(file, text)
    if (!hasErrors(rewritten.diagnostics)) this.onTheirWay.set(file, rewritten.source)
    return rewritten
  }

  /** If a module has just come through the other plugins, rewrites what they left, or says why that cannot be. */
  finish(file: string, text: string): Output | undefined {
    const written = this.onTheirWay.get(file)
    if (!written) return undefined
    this.onTheirWay.delete(file)
    const rewrite = (source: SourceFile) => this.build.file('component', source)
    const output = rewrite(new SourceFile(file, text))
    if (!hasErrors(output.diagnostics)) return output
    // A rewrite of the original finds the same errors, at their places in the text that the user wrote.
    const placed = rewrite(written).diagnostics.filter(({ message }) =>
      output.diagnostics.some((each) => each.message === message),
    )
    return hasErrors(placed) ? { ...output, diagnostics: placed } : output
  }

  script(file: string, text: string): Output {
    return this.build.file('script', new SourceFile(file, text), this.earlyFacts)
  }

  template(file: string, text: string): Output {
    return this.build.file('template', new SourceFile(file, text))
  }

  /** A component as it was last seen, if that needed a rewrite. */
  lastRewriteOf(file: string): Rewritten | undefined {
    const known = this.latest.get(file)
    return known?.map && known
  }

  /** Compiles a component for its errors alone, which the core places in the text that the user wrote. */
  diagnose(source: SourceFile): Diagnostic[] {
    const project = openProject(this.root, fs)
    const build = project.build({ ...this.options, cache: false }, { sourceMap: true })
    // Nothing waits, since the resolver does not.
    const { diagnostics } = build.component(source, '', (request) => this.throughAlias(request)) as Component
    project.forgetFiles()
    return diagnostics
  }

  private throughAlias(specifier: string): string | undefined {
    const alias = this.config.resolve.alias.find(({ find }) =>
      typeof find === 'string' ? `${specifier}/`.startsWith(`${find}/`) : find.test(specifier),
    )
    return alias && specifier.replace(alias.find, alias.replacement)
  }
}
