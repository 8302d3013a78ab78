// postcss-modules would read the file of a `composes: … from` itself, and end the process at any fault there. It
// takes a `Loader` in the place of its own, and this one reads through the task.
import path from 'node:path'
import postcss, { type AcceptedPlugin, type CssSyntaxError, type Root } from 'postcss'
import * as say from '../../messages/catalogue/index.js'
import { StepError, textOf } from '../../messages/thrown.js'
import { findPackage } from '../../project/packages.js'
import type { SourceFile } from '../../source/source-file.js'
import type { CompileTask } from '../compile-task.js'

/** A sheet's classes and values, by the names that it gives them. */
type Tokens = Record<string, string>
type ResolveSheet = (specifier: string, importer: string) => string | undefined | Promise<string | undefined>

export function composedSheetsLoader({ inputs, report }: CompileTask): unknown {
  return class {
    /** What goes before the block's own CSS: each sheet once, after those that it needs. */
    finalSource = ''
    private readonly loaded = new Map<string, Tokens>()
    /** All of a block's sheets are asked for at once, and their CSS must keep that order. */
    private last: Promise<Tokens> = Promise.resolve({})

    constructor(
      _root: string,
      private readonly plugins: AcceptedPlugin[],
      private readonly resolve?: ResolveSheet,
    ) {}

    fetch(specifier: string, importer: string): Promise<Tokens> {
      return (this.last = this.last.then(() => this.load(specifier, importer)))
    }

    private async load(quoted: string, importer: string): Promise<Tokens> {
      const source = await this.find(quoted.replace(/^["']|["']$/g, ''), importer)
      if (!source || this.loaded.has(source.path)) return this.loaded.get(source?.path ?? '') ?? {}
      const tokens: Tokens = {}
      this.loaded.set(source.path, tokens)
      try {
        const { root } = await postcss(this.plugins).process(source.text, { from: source.path })
        const translate = await this.loadImports(root, source.path)
        root.walkRules(':export', (rule) => {
          rule.walkDecls(({ prop, value }) => void (tokens[prop] = translate(value)))
          rule.remove()
        })
        this.finalSource += translate(root.toString())
      } catch (thrown) {
        const { reason = textOf(thrown), line = 1, column = 1 } = thrown as CssSyntaxError
        report.add(say.preprocessorError.asGiven(reason), source, { line, column: column - 1 })
      }
      return tokens
    }

    /** The plugins have put a made-up word in the place of each imported name. */
    private async loadImports(root: Root, file: string): Promise<(text: string) => string> {
      const meanings = new Map<string, string>()
      for (const rule of root.nodes.filter((node) => node.type === 'rule')) {
        const specifier = /^:import\((.+)\)$/.exec(rule.selector)?.[1]
        if (!specifier) continue
        const tokens = await this.load(specifier, file)
        rule.walkDecls(({ prop, value }) => void meanings.set(prop, tokens[value]))
        rule.remove()
      }
      return (text) => text.replace(/[\w-]+/g, (word) => meanings.get(word) ?? word)
    }

    private async find(specifier: string, importer: string): Promise<SourceFile | undefined> {
      const folder = path.dirname(importer)
      const beside = path.resolve(folder, specifier)
      const chosen = await this.resolve?.(specifier, importer)
      const source = inputs.read(
        chosen ?? (inputs.isFile(beside) ? beside : (findPackage(specifier, folder) ?? beside)),
      )
      if (source) return report.refuses(source) ? undefined : source
      const from = inputs.read(importer)
      const message = say.fileNotFound.file(specifier)
      if (!from) throw new StepError(message)
      report.add(message, from, from.positionAt(Math.max(0, from.text.indexOf(specifier))))
    }
  }
}
