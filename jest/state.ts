import fs from 'node:fs'
import path from 'node:path'
import { types } from 'node:util'
import {
  type Build,
  type Diagnostic,
  formatDiagnostic,
  openProject,
  type Options,
  type Project,
  type Resolve,
  say,
  SetupError,
  TerminalLog,
} from '../shared/index.js'
import { hashText } from '../shared/source/index.js'
import { throwErrors } from './errors.js'
import type { JestCall } from './jest-api.js'
import { Languages } from './language-transformers.js'
import { resolverFor } from './resolve.js'
import { VueJestConfig } from './tools/vue-jest.js'

interface Kept {
  project: Project
  log: TerminalLog
  warned: Set<string>
  testFile?: unknown
}

/** Jest makes a new transformer for each test file, so what is worth keeping is kept by its config. */
const keptByConfig = new Map<string, Kept>()

const write = (text: string): void => console.warn(`sfcloom: ${text}`)

/** The state of one transformer. */
export class JestState {
  readonly build: Build
  readonly languages: Languages
  readonly resolve: Resolve
  readonly vueJest: VueJestConfig
  readonly project: Project
  private readonly kept: Kept

  constructor(given: Options, { config, configString, transformerConfig }: JestCall) {
    const root = path.resolve(config.rootDir, given.root ?? '.')
    this.kept = keptFor(root, configString)
    this.project = this.kept.project
    this.vueJest = new VueJestConfig(config)
    this.languages = new Languages(config, this.vueJest)
    this.resolve = resolverFor(
      config,
      this.project,
      Boolean(given.customBlocks) || this.vueJest.hasProcessors,
    )

    // Where `jest --clearCache` reaches it.
    const folder = path.join(config.cacheDirectory, `sfcloom-${hashText(root)}`)
    const options = this.vueJest.under({ ...given, cache: config.cache && (given.cache ?? folder) })
    // Styles are left out, so nothing needs their attribute in the HTML, and snapshots are better off without it.
    options.compilerOptions = { scopeId: null, ...options.compilerOptions }
    // Vue CLI's build reads decorators in JavaScript without being told to.
    options.babelParserPlugins ??= ['decorators-legacy']
    // The build names these already, and a test may mount a wrong component on purpose.
    options.checks ??= 'off'
    this.build = this.project.build(options, { sourceMap: true })

    const { warnings } = this.vueJest
    if (holdsCode([transformerConfig, config.globals['vue-jest']]))
      warnings.push(say.ignoredOption.inWorkers())
    const level = options.messages?.[say.ignoredOption.code]
    if (level === 'error' && warnings.length > 0) throw new SetupError(...warnings)
    if (level !== 'off') for (const { message, code } of warnings) this.warnOnce(`${message} [${code}]`)
  }

  /** Under `--watch` a process lives on, and files may have changed since its last test file. */
  noticeTestFile({ cacheFS }: JestCall): void {
    if (this.kept.testFile !== cacheFS) this.project.forgetFiles()
    this.kept.testFile = cacheFS
  }

  /** Each test file asks for a component again, and one process prints its diagnostics once. */
  report(diagnostics: readonly Diagnostic[]): void {
    throwErrors(diagnostics)
    this.kept.log.print(diagnostics, write)
    for (const each of diagnostics) if (each.severity === 'warning') this.warnOnce(formatDiagnostic(each))
  }

  private warnOnce(text: string): void {
    if (!this.kept.warned.has(text)) write(text)
    this.kept.warned.add(text)
  }
}

function keptFor(root: string, configString: string): Kept {
  const key = `${root}\0${configString}`
  if (!keptByConfig.has(key)) {
    // Jest tells a transformer nothing of a run's end.
    if (keptByConfig.size === 0) process.once('exit', endRuns)
    keptByConfig.set(key, {
      project: openProject(root, fs, { isOneOfMany: true }),
      log: new TerminalLog(),
      warned: new Set(),
    })
  }
  return keptByConfig.get(key)!
}

function endRuns(): void {
  for (const { log } of keptByConfig.values()) log.endRun(write)
}

function holdsCode(value: unknown): boolean {
  if (typeof value === 'function' || types.isRegExp(value)) return true
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsCode)
}
