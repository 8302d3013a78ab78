import fs from 'node:fs'
import path from 'node:path'
import { types } from 'node:util'
import {
  Build,
  hashText,
  isServerBuild,
  type Options,
  type Resolve,
  SourceFile,
  Workspace,
} from '../shared/index.js'
import type { JestCall } from './jest-api.js'
import { Languages } from './language-transformers.js'
import { resolverFor } from './resolve.js'
import { VueJestConfig } from './tools/vue-jest.js'

interface Project {
  workspace: Workspace
  warned: Set<string>
  testFile?: unknown
}

/** Jest makes a new transformer for each test file, so what is worth keeping is kept by its config. */
const projects = new Map<string, Project>()

const LOST_IN_WORKERS =
  'The options hold a function or a RegExp, which Jest drops when it runs tests in several processes. Put ' +
  "`module.exports = require('sfcloom/jest').createTransformer(options)` in a file, and name that file in `transform`."

/** The state of one transformer. */
export class JestState {
  readonly build: Build
  readonly languages: Languages
  readonly resolve: Resolve
  readonly vueJest: VueJestConfig
  private readonly project: Project

  constructor(given: Options, { config, configString, transformerConfig }: JestCall) {
    const root = path.resolve(config.rootDir, given.root ?? '.')
    this.project = projectFor(root, configString)
    this.vueJest = new VueJestConfig(config)
    this.languages = new Languages(config, this.vueJest)
    this.resolve = resolverFor(config, this.project.workspace)

    // Where `jest --clearCache` reaches it.
    const folder = path.join(config.cacheDirectory, `sfcloom-${hashText(root)}`)
    const options = this.vueJest.under({ ...given, cache: config.cache && (given.cache ?? folder) })
    // Styles are left out, so nothing needs their attribute in the HTML, and snapshots are better off without it.
    options.compilerOptions = { scopeId: null, ...options.compilerOptions }
    // Vue CLI's build reads decorators in JavaScript without being told to.
    options.babelParserPlugins ??= ['decorators-legacy']
    this.build = new Build(this.project.workspace, options, {
      root,
      isProduction: options.isProduction ?? false,
      isServer: isServerBuild(options, false),
      sourceMap: true,
      hot: false,
    })

    for (const warning of this.vueJest.warnings) this.warnOnce(warning)
    if (holdsCode([transformerConfig, config.globals['vue-jest']])) this.warnOnce(LOST_IN_WORKERS)
  }

  /** Under `--watch` a process lives on, and files may have changed since its last test file. */
  noticeTestFile({ cacheFS }: JestCall): void {
    if (this.project.testFile !== cacheFS) this.project.workspace.forgetFiles()
    this.project.testFile = cacheFS
  }

  /** Jest reads every file as UTF-8. */
  decode(text: string, file: string): SourceFile {
    return /[\0\uFFFD]/.test(text)
      ? this.project.workspace.snapshot.readOrThrow(file)
      : new SourceFile(file, text)
  }

  private warnOnce(message: string): void {
    if (!this.project.warned.has(message)) console.warn(`sfcloom: ${message}`)
    this.project.warned.add(message)
  }
}

function projectFor(root: string, configString: string): Project {
  const key = `${root}\0${configString}`
  if (!projects.has(key)) {
    // Jest tells a transformer nothing of a run's end.
    if (projects.size === 0) process.once('exit', saveCaches)
    projects.set(key, { workspace: new Workspace(root, fs), warned: new Set() })
  }
  return projects.get(key)!
}

function saveCaches(): void {
  for (const { workspace } of projects.values()) workspace.endRun('now')
}

function holdsCode(value: unknown): boolean {
  if (typeof value === 'function' || types.isRegExp(value)) return true
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsCode)
}
