import fs from 'node:fs'
import {
  Build,
  componentFileModule,
  type Diagnostic,
  loadComponent,
  type LoadedComponent,
  type Options,
  type Output,
  scriptFileModule,
  SourceFile,
  templateFileModule,
  Workspace,
} from '../shared/index.js'
import type { ResolvedConfig } from './vite-api.js'

/** An `Output` has a map just when the file was rewritten. */
type Rewritten = Output & { source: SourceFile }

/** Rewrites the files of one Vite config to today's syntax. */
export class Rewriter {
  readonly root: string
  private readonly settings
  private readonly latest = new Map<string, Rewritten>()

  constructor(
    readonly options: Options,
    private readonly config: ResolvedConfig,
  ) {
    this.root = config.root
    this.settings = { root: config.root, sourceMap: true, isProduction: false, isServer: false, hot: false }
  }

  /** A component is read several times, both as a module and from disk. */
  component(file: string, text: string): Rewritten {
    const known = this.latest.get(file)
    if (known?.source.savedText === text) return known
    const source = new SourceFile(file, text)
    const rewritten = { ...componentFileModule(source, this.options, this.settings), source }
    this.latest.set(file, rewritten)
    return rewritten
  }

  script(file: string, text: string): Output {
    return scriptFileModule(new SourceFile(file, text), this.options, this.settings)
  }

  template(file: string, text: string): Output {
    return templateFileModule(new SourceFile(file, text), this.options, this.settings)
  }

  /** A component as it was last seen, if that needed a rewrite. */
  lastRewriteOf(file: string): Rewritten | undefined {
    const known = this.latest.get(file)
    return known?.map && known
  }

  /** Compiles a component for its errors alone, which the core places in the text that the user wrote. */
  diagnose(source: SourceFile): Diagnostic[] {
    const workspace = new Workspace(this.root, fs)
    const build = new Build(workspace, { ...this.options, cache: false }, this.settings)
    const loaded = loadComponent(source, '', build, (specifier) => this.throughAlias(specifier))
    workspace.forgetFiles()
    // Nothing has waited, since the resolver does not.
    return (loaded as LoadedComponent).component.diagnostics
  }

  private throughAlias(specifier: string): string | undefined {
    const alias = this.config.resolve.alias.find(({ find }) =>
      typeof find === 'string' ? `${specifier}/`.startsWith(`${find}/`) : find.test(specifier),
    )
    return alias && specifier.replace(alias.find, alias.replacement)
  }
}
