import type { Program } from '@babel/types'
import path from 'node:path'
import { parseOrThrow } from './compile/script/parse-script.js'
import { Component } from './modules/component.js'
import { type FileFacts, type FileKind, fileModule } from './modules/file-module.js'
import type { Options } from './options/types.js'
import type { Findings, Output, Resolve, Settings } from './project/host.js'
import { andThen, type Awaitable, runSteps } from './project/steps.js'
import type { VueCompiler } from './project/vue-compiler.js'
import { SourceFile } from './source/source-file.js'
import { compileStyle, type StyleInput } from './tasks/compile-style.js'
import { loadComponent } from './tasks/load-component.js'
import type { TaskRunner } from './tasks/task-runner.js'

/** One set of options and one mode in a project. What it has compiled once, it takes from the cache. */
export class Build {
  readonly options: Options
  readonly settings: Settings

  constructor(private readonly runner: TaskRunner) {
    this.options = runner.options
    this.settings = runner.settings
  }

  /** Any of a component's modules may ask, in any order: the first pays. It waits only if `resolve` does. */
  component(source: SourceFile, query = '', resolve?: Resolve): Awaitable<Component> {
    const loaded = runSteps(loadComponent(source, query, this.runner, resolve))
    return andThen(loaded, (each) => new Component(each, this.runner))
  }

  /** A component whose one style is this file, for a sheet that a script imports. */
  async componentAround(sheet: string, resolve: Resolve): Promise<Component> {
    const quote = sheet.includes('"') ? "'" : '"'
    const lang = sheet.endsWith('.css') ? '' : ` lang="${path.extname(sheet).slice(1)}"`
    const text = `<template><i /></template><style src=${quote}./${path.basename(sheet)}${quote}${lang}></style>`
    const loaded = await runSteps(
      loadComponent(new SourceFile(`${sheet}.vue`, text), '', this.runner, resolve),
    )
    // The option `customElement` may match any name, but this sheet is for the page.
    return new Component({ ...loaded, isCustomElement: false }, this.runner)
  }

  /** A file that stands alone, in today's syntax. */
  file(kind: FileKind, source: SourceFile, facts?: FileFacts): Output {
    return fileModule(kind, source, this.runner, facts)
  }

  /** Applies `scoped` and `v-bind()` to what the host's own pipeline has made of a style. */
  scopeStyle(style: StyleInput): Promise<Output> {
    return compileStyle(style, this.runner)
  }

  /** The nearest tsconfig, or the project among its references that includes the file. */
  tsconfigOf(file: string): Findings & { file?: string } {
    const { inputs, report } = this.runner.startTask()
    return {
      file: this.runner.workspace.tsconfigs.projectOf(file, inputs)?.file,
      diagnostics: report.diagnostics,
    }
  }

  /** Throws Babel's error. */
  parse(code: string, lang: string): Program {
    return parseOrThrow(code, lang, this.runner.workspace.vue.compiler, this.options)
  }

  /** The tools for scripts that come with Vue's compiler, so that a host needs no copies of its own. */
  get scriptTools(): Pick<
    VueCompiler,
    'babelParse' | 'walk' | 'walkIdentifiers' | 'extractIdentifiers' | 'MagicString'
  > {
    return this.runner.workspace.vue.compiler
  }

  /** For placing another tool's error, when the bundler itself wanted no maps. */
  withSourceMaps(): Build {
    return new Build(this.runner.withSourceMaps())
  }
}
