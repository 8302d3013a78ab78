import path from 'node:path'
import type { Disk } from './disk.js'
import type { ImportKind, Resolve } from './host.js'
import { relativePath } from './paths.js'
import type { SourceFile } from './source-file.js'

/** All that a result depends on beside its own text and the options. Paths are relative to the root. */
export interface InputRecord {
  /** A `FileKind` where only that was asked, and otherwise the hash of the content. */
  files?: [file: string, state: string][]
  /** Where the paths that go through a symbolic link led. */
  links?: [file: string, target: string][]
  resolved?: [specifier: string, importer: string, kind: ImportKind, file: string | null][]
  /** What the predicates in `compilerOptions` said. */
  answers?: [predicate: string, tag: string, answer: boolean][]
}

export interface Dependencies {
  files: string[]
  missing: string[]
}

export interface World {
  root: string
  disk: Disk
  resolve: Resolve
  ask(predicate: string, tag: string): boolean
}

const isKind = (state: string): boolean => state === 'file' || state === 'folder' || state === 'missing'

/** A compilation's only way to the world outside. It notes every answer, so no dependency can be missed. */
export class Inputs {
  private readonly files = new Map<string, string>()
  private readonly links = new Map<string, string>()
  private readonly resolved = new Map<string, NonNullable<InputRecord['resolved']>[number]>()
  private readonly answers = new Map<string, NonNullable<InputRecord['answers']>[number]>()

  constructor(private readonly world: World) {}

  get root(): string {
    return this.world.root
  }

  isFile(file: string): boolean {
    return this.note(file, this.world.disk.kindOf(file)) === 'file'
  }

  isFolder(folder: string): boolean {
    return this.note(folder, this.world.disk.kindOf(folder)) === 'folder'
  }

  read(file: string): SourceFile | undefined {
    const source = this.isFile(file) ? this.world.disk.read(file) : undefined
    if (source) this.note(file, source.hash)
    return source
  }

  realPath(file: string): string {
    this.read(file)
    const target = this.world.disk.realPath(file)
    if (target !== file) this.links.set(file, target)
    return target
  }

  async resolve(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> {
    const { root, resolve } = this.world
    const file = await resolve(specifier, importer, kind)
    const answer = file ? relativePath(root, file) : null
    this.resolved.set(`${kind}\0${importer}\0${specifier}`, [
      specifier,
      relativePath(root, importer),
      kind,
      answer,
    ])
    return file
  }

  ask(predicate: string, tag: string): boolean {
    const answer = this.world.ask(predicate, tag)
    this.answers.set(`${predicate} ${tag}`, [predicate, tag, answer])
    return answer
  }

  /** For work that several compilations share: each then calls `include`. */
  branch(): Inputs {
    return new Inputs(this.world)
  }

  include(other: Inputs): void {
    for (const [file, state] of other.files) this.note(file, state)
    for (const [file, target] of other.links) this.links.set(file, target)
    for (const [key, resolution] of other.resolved) this.resolved.set(key, resolution)
  }

  toRecord(): InputRecord {
    const record: InputRecord = {}
    const { disk } = this.world
    if (this.files.size) record.files = Array.from(this.files, ([file, state]) => [disk.nameOf(file), state])
    if (this.links.size)
      record.links = Array.from(this.links, ([file, target]) => [disk.nameOf(file), disk.nameOf(target)])
    if (this.resolved.size) record.resolved = [...this.resolved.values()]
    if (this.answers.size) record.answers = [...this.answers.values()]
    return record
  }

  private note(file: string, state: string): string {
    if (!isKind(state) || !this.files.has(file)) this.files.set(file, state)
    return state
  }
}

/** Whether the world would give every recorded answer again. */
export async function stillHolds(record: InputRecord, world: World): Promise<boolean> {
  const { root, disk } = world
  for (const [name, state] of record.files ?? []) {
    const file = disk.pathOf(name)
    if (state !== (isKind(state) ? disk.kindOf(file) : disk.read(file)?.hash)) return false
  }
  if (record.links?.some(([name, target]) => disk.realPath(disk.pathOf(name)) !== disk.pathOf(target)))
    return false
  for (const [specifier, importer, kind, answer] of record.resolved ?? []) {
    const file = await world.resolve(specifier, path.resolve(root, importer), kind)
    if (answer !== (file ? relativePath(root, file) : null)) return false
  }
  return (record.answers ?? []).every(([predicate, tag, answer]) => world.ask(predicate, tag) === answer)
}

export function dependenciesOf(record: InputRecord, disk: Disk): Dependencies {
  const dependencies: Dependencies = { files: [], missing: [] }
  for (const [name, state] of record.files ?? []) {
    if (state !== 'folder') dependencies[state === 'missing' ? 'missing' : 'files'].push(disk.pathOf(name))
  }
  return dependencies
}
