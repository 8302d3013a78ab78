import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { InputRecord } from '../project/input-recorder.js'

export interface Result<T = unknown> {
  /** Of the text that was compiled. */
  hash: string
  inputs: InputRecord
  value: T
}

type Contents = [file: string, parts: [part: string, result: Result][]][]

const MEGABYTE = 1024 * 1024
const MAX_FILE_BYTES = 64 * MEGABYTE
const MAX_FOLDER_BYTES = 256 * MEGABYTE
const MAX_FILES = 32
/** The folder may be the user's, so nothing else in it is ever deleted. */
const OWN_NAME = /^[\da-f]{40}\.sfcloom(\.[\da-f-]{36})?$/
const CHECKSUM_LENGTH = 40

/**
 * One file of the compile cache: a checksum, then JSON, in which a shared record is written once. It is replaced
 * whole, so builds that run at once cannot mix their writes. Any failure to read or write it only means that there
 * is no cache.
 */
export class CacheFile {
  private readonly path: string

  constructor(
    private readonly folder: string,
    private readonly key: string,
    private readonly evicts = true,
  ) {
    this.path = path.join(folder, `${this.checksum(Buffer.alloc(0))}.sfcloom`)
  }

  /** A file for one result alone. There is one for each component, so they are not counted or evicted. */
  forPart(file: string, part: string): CacheFile {
    return new CacheFile(path.join(this.folder, 'parts'), [this.key, file, part].join('\0'), false)
  }

  read(): Contents {
    try {
      const bytes = fs.readFileSync(this.path)
      const json = bytes.subarray(CHECKSUM_LENGTH)
      if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) !== this.checksum(json)) return []
      fs.utimes(this.path, new Date(), new Date(), () => {})
      const [shared, contents] = JSON.parse(json.toString()) as [InputRecord[], Contents]
      for (const [, parts] of contents)
        for (const [, { inputs }] of parts)
          inputs.shared &&= inputs.shared.map((index) => shared[index as number])
      return contents
    } catch {
      return []
    }
  }

  /** `contents` has the oldest first. */
  write(contents: Contents): void {
    const temporary = `${this.path}.${randomUUID()}`
    try {
      let room = MAX_FILE_BYTES
      const shared: InputRecord[] = []
      const indexOf = (record: InputRecord): number =>
        shared.includes(record) ? shared.indexOf(record) : shared.push(record) - 1
      const withIndexes = ({ inputs, ...rest }: Result) => ({
        ...rest,
        inputs: { ...inputs, shared: inputs.shared?.map(indexOf) },
      })
      const newestFirst = contents
        .toReversed()
        .map(([file, parts]) =>
          JSON.stringify([file, parts.map(([part, result]) => [part, withIndexes(result)])]),
        )
      const table = JSON.stringify(shared)
      room -= Buffer.byteLength(table)
      const kept = newestFirst.filter((entry) => (room -= Buffer.byteLength(entry)) > 0)
      const json = Buffer.from(`[${table},[${kept.reverse().join(',')}]]`)
      fs.mkdirSync(this.folder, { recursive: true })
      fs.writeFileSync(temporary, Buffer.concat([Buffer.from(this.checksum(json)), json]))
      fs.renameSync(temporary, this.path)
      if (this.evicts) this.evictLeastRecentlyUsed()
    } catch {
      fs.rm(temporary, { force: true }, () => {})
    }
  }

  private checksum(json: Buffer): string {
    return createHash('sha1').update(this.key).update(json).digest('hex')
  }

  private evictLeastRecentlyUsed(): void {
    const names = fs.readdirSync(this.folder).filter((name) => OWN_NAME.test(name))
    const files = names
      .map((name) => path.join(this.folder, name))
      .map((file) => ({ file, stats: fs.statSync(file) }))
    files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    let room = MAX_FOLDER_BYTES
    files.forEach(({ file, stats }, index) => {
      if ((room -= stats.size) < 0 || index >= MAX_FILES) fs.rmSync(file, { force: true })
    })
  }
}
