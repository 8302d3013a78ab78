import path from 'node:path'
import * as say from '../messages/catalogue/index.js'
import type { Report } from '../messages/report.js'
import { textOf } from '../messages/thrown.js'
import { isInstalled, relativePath } from '../source/paths.js'
import type { SourceFile } from '../source/source-file.js'
import type { FileSnapshot } from './file-snapshot.js'
import { findGlobals } from './global-declarations.js'
import type { Dependencies, GlobalSearch, ImportKind, Resolve } from './host.js'
import { isSystemFailure, ReadFailure } from './read-failure.js'
import { type Awaitable, runSteps, type Steps, wait } from './steps.js'

/** All that a result depends on beside its own text and the options. Paths are relative to the root. */
export interface InputRecord {
  /** A `PathKind` where only that was asked, and otherwise the hash of the content. */
  files?: [file: string, state: string][]
  /** Where the paths that go through a symbolic link led. */
  links?: [file: string, target: string][]
  resolved?: [specifier: string, importer: string, kind: ImportKind, file: string | null][]
  /** What the predicates in `compilerOptions` said. */
  answers?: [predicate: string, tag: string, answer: boolean][]
  /** Which of a tsconfig's files declare globals. */
  globals?: Dependencies['globals']
  /** Records that many results have in common. Each is stored and checked once. */
  shared?: InputRecord[]
}

/** The functions of a tag's name in `compilerOptions`. */
export type Predicates = Record<string, (tag: string) => unknown>

const KINDS = new Set(['file', 'folder', 'missing', 'unreadable'])
const isKind = (state: string): boolean => KINDS.has(state)

const checkedInRun = new WeakMap<FileSnapshot, Map<InputRecord, Awaitable<boolean>>>()

/**
 * A task's only way to the world outside. It notes every answer, so no dependency can be missed. A question that
 * fails throws nothing and fails the task, so nothing that catches errors on the way can hide it.
 */
export class InputRecorder {
  /** The folders that a PostCSS plugin read whole, as Tailwind does. A task that runs such plugins is never cached. */
  readonly wholeFolders: string[] = []
  private readonly failures = new Set<ReadFailure>()
  private readonly files = new Map<string, string>()
  private readonly links = new Map<string, string>()
  private readonly resolved = new Map<string, NonNullable<InputRecord['resolved']>[number]>()
  private readonly answers = new Map<string, NonNullable<InputRecord['answers']>[number]>()
  private readonly shared = new Set<InputRecord>()
  private globals?: InputRecord['globals']
  private asShared?: InputRecord

  constructor(
    private readonly snapshot: FileSnapshot,
    private readonly askBundler: Resolve = () => undefined,
    private readonly predicates: Predicates = {},
    private readonly report?: Report,
  ) {}

  get root(): string {
    return this.snapshot.root
  }

  get hasFailed(): boolean {
    return this.failures.size > 0
  }

  get dependencies(): Dependencies {
    const { files, missing } = dependenciesOf(this.toRecord(), this.snapshot)
    return { files: [...files, ...this.wholeFolders], missing }
  }

  isFile(file: string): boolean {
    const kind = this.note(file, this.snapshot.kindOf(file))
    // A search ends at a path that cannot be looked at, since the task has failed.
    return kind === 'file' || kind === 'unreadable'
  }

  isFolder(folder: string): boolean {
    return this.note(folder, this.snapshot.kindOf(folder)) === 'folder'
  }

  read(file: string): SourceFile | undefined {
    const source = this.isFile(file) ? this.snapshot.read(file) : undefined
    if (source) this.note(file, source.hash)
    else this.fail(this.snapshot.failureOf(file))
    return source
  }

  realPath(file: string): string {
    this.read(file)
    const target = this.snapshot.realPath(file)
    this.fail(this.snapshot.failureOf(file))
    if (target !== file) this.links.set(file, target)
    return target
  }

  resolve(specifier: string, importer: string, kind: ImportKind): Awaitable<string | undefined> {
    return runSteps(this.resolveAndNote(specifier, importer, kind))
  }

  ask(predicate: string, tag: string): boolean {
    const answer = Boolean(this.predicates[predicate](tag))
    this.answers.set(`${predicate} ${tag}`, [predicate, tag, answer])
    return answer
  }

  /** The files that declare globals. Only the list is noted, so read each. One recorder notes one search. */
  globalFiles(search: GlobalSearch): string[] {
    const { files, digest } = findGlobals(search, this.snapshot)
    this.globals = { search, digest }
    return files
  }

  /** For work that several tasks share: each then calls `include`. Work for other tasks must not fail this one. */
  branch(mayFailTask = true): InputRecorder {
    return new InputRecorder(
      this.snapshot,
      this.askBundler,
      this.predicates,
      mayFailTask ? this.report : undefined,
    )
  }

  /** As `include`, for a long record that is complete. */
  share(other: InputRecorder): void {
    this.shared.add((other.asShared ??= other.toRecord()))
    for (const failure of other.failures) this.fail(failure)
  }

  include(other: InputRecorder): void {
    for (const [file, state] of other.files) this.note(file, state)
    for (const failure of other.failures) this.fail(failure)
    for (const [file, target] of other.links) this.links.set(file, target)
    for (const [key, resolution] of other.resolved) this.resolved.set(key, resolution)
    this.globals ??= other.globals
  }

  toRecord(): InputRecord {
    const named = (file: string): string => this.snapshot.nameOf(file)
    const lists: Required<Omit<InputRecord, 'globals'>> = {
      files: Array.from(this.files, ([file, state]) => [named(file), state]),
      links: Array.from(this.links, ([file, target]) => [named(file), named(target)]),
      resolved: [...this.resolved.values()],
      answers: [...this.answers.values()],
      shared: [...this.shared],
    }
    const record = Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0))
    return this.globals ? { ...record, globals: this.globals } : record
  }

  /** Whether every answer in an earlier record would be given again. */
  *stillHolds(record: InputRecord): Steps<boolean> {
    const { root, snapshot } = this
    for (const [name, state] of record.files ?? []) {
      const file = snapshot.pathOf(name)
      if (state !== (isKind(state) ? snapshot.kindOf(file) : snapshot.read(file)?.hash)) return false
    }
    for (const [name, target] of record.links ?? [])
      if (snapshot.realPath(snapshot.pathOf(name)) !== snapshot.pathOf(target)) return false
    for (const [specifier, importer, kind, answer] of record.resolved ?? []) {
      const file = yield* this.resolveAndNote(specifier, path.resolve(root, importer), kind)
      if (this.hasFailed || answer !== (file ? relativePath(root, file) : null)) return false
    }
    const { globals, shared = [] } = record
    if (globals && findGlobals(globals.search, snapshot).digest !== globals.digest) return false
    for (const each of shared) {
      const checked = checkedInRun.get(snapshot) ?? new Map<InputRecord, Awaitable<boolean>>()
      if (!checked.has(each)) checkedInRun.set(snapshot, checked.set(each, runSteps(this.stillHolds(each))))
      if (!(yield* wait(checked.get(each)!))) return false
    }
    return (record.answers ?? []).every(
      ([predicate, tag, answer]) => Boolean(this.predicates[predicate](tag)) === answer,
    )
  }

  private *resolveAndNote(specifier: string, importer: string, kind: ImportKind): Steps<string | undefined> {
    const { root } = this
    let file: string | undefined
    try {
      file = yield* wait(this.askBundler(specifier, importer, kind))
    } catch (thrown) {
      if (isSystemFailure(thrown))
        this.fail(new ReadFailure(importer, say.unreadableFile.request(specifier, textOf(thrown))))
      // Several spellings of an import are tried, and Vite throws for one that a package does not export.
      else this.report?.noteCause(`"${specifier}" cannot be resolved: ${textOf(thrown)}`)
    }
    const answer = file ? relativePath(root, file) : null
    const key = `${kind}\0${importer}\0${specifier}`
    this.resolved.set(key, [specifier, relativePath(root, importer), kind, answer])
    return file
  }

  private fail(failure: ReadFailure | undefined): void {
    if (!failure) return
    this.failures.add(failure)
    this.report?.fail(failure.reason, failure.file)
  }

  private note(file: string, state: string): string {
    if (state === 'unreadable') this.fail(this.snapshot.failureOf(file))
    if (!isKind(state) || !this.files.has(file)) this.files.set(file, state)
    return state
  }
}

export function dependenciesOf(record: InputRecord, snapshot: FileSnapshot): Dependencies {
  const dependencies: Dependencies = { files: [], missing: [] }
  for (const [name, state] of record.files ?? []) {
    if (state !== 'folder')
      dependencies[state === 'missing' ? 'missing' : 'files'].push(snapshot.pathOf(name))
  }
  for (const each of record.shared ?? []) {
    if (!watched.has(each))
      watched.set(each, dependenciesOf({ files: each.files?.filter(isWorthWatching) }, snapshot))
    dependencies.files.push(...watched.get(each)!.files)
    dependencies.missing.push(...watched.get(each)!.missing)
    if (each.globals) dependencies.globals = each.globals
  }
  return dependencies
}

const watched = new WeakMap<InputRecord, Dependencies>()

/** A bundler keeps its lists per module, so there a package's manifest stands in for its many files of types. */
function isWorthWatching([name, state]: [string, string]): boolean {
  return !isInstalled(`/${name}`) || (name.endsWith('/package.json') && state !== 'missing')
}
