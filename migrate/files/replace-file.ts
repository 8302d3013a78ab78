import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { type Message, say } from '../../shared/index.js'
import { reasonOf } from '../notice.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Replaces a file in one step if it still holds the bytes `before`, or else says why not. */
export async function replaceFile(file: string, before: Buffer, after: Uint8Array): Promise<Message | void> {
  // A signal that has a listener waits for the event loop, so Ctrl-C cannot strand the temporary file.
  const release = () => SIGNALS.forEach((signal) => process.off(signal, raiseAgain))
  const raiseAgain = (signal: NodeJS.Signals) => {
    release()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.on(signal, raiseAgain)
  try {
    return replaceNow(file, before, after)
  } catch (error) {
    return say.unwritableFile.file(reasonOf(error))
  } finally {
    await nextTurn()
    release()
  }
}

function replaceNow(file: string, before: Buffer, after: Uint8Array): Message | void {
  const temporary = path.join(path.dirname(file), `.sfcloom-${randomUUID()}.tmp`)
  try {
    writeLike(temporary, after, fs.statSync(file))
    if (!fs.lstatSync(file).isFile() || !fs.readFileSync(file).equals(before))
      return say.unwritableFile.changed()
    fs.renameSync(temporary, file)
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

function writeLike(file: string, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  const descriptor = fs.openSync(file, 'wx', 0o600)
  try {
    fs.writeFileSync(descriptor, bytes)
    keepOwner(descriptor, uid, gid)
    // A change of owner clears the set-id bits, so the mode comes second.
    fs.fchmodSync(descriptor, mode & 0o7777)
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  // Only root may give a file away. Others can still keep its group, if they belong to it.
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid)
    } catch {
      continue
    }
  }
}
