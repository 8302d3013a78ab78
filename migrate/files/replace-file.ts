import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { cannotBe, type Notice } from '../output/notice.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Replaces a file in one step if it still holds `expected`, or else says why not. */
export async function replaceFile(
  file: string,
  expected: Buffer,
  bytes: Uint8Array,
): Promise<Notice | undefined> {
  // While it has a listener a signal waits for the event loop, so Ctrl-C cannot strand the temporary file.
  const release = () => SIGNALS.forEach((signal) => process.off(signal, raiseAgain))
  const raiseAgain = (signal: NodeJS.Signals) => {
    release()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.on(signal, raiseAgain)
  try {
    return replaceNow(file, expected, bytes)
  } catch (error) {
    return cannotBe('written', error)
  } finally {
    await nextTurn()
    release()
  }
}

function replaceNow(file: string, expected: Buffer, bytes: Uint8Array): Notice | undefined {
  const temporary = path.join(path.dirname(file), `.sfcloom-${randomUUID()}.tmp`)
  try {
    writeLike(temporary, bytes, fs.statSync(file))
    if (!fs.lstatSync(file).isFile() || !fs.readFileSync(file).equals(expected)) {
      return {
        kind: 'file',
        severity: 'error',
        message: 'It changed while it was being migrated. Run the command again.',
      }
    }
    fs.renameSync(temporary, file)
    return undefined
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

function writeLike(file: string, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  const descriptor = fs.openSync(file, 'wx', 0o600)
  try {
    fs.writeFileSync(descriptor, bytes)
    keepOwner(descriptor, uid, gid)
    // After the owner, since changing that clears the set-id bits.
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
