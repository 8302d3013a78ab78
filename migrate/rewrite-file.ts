import fs from 'node:fs'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { type Dialect, type Rewrite, rewriteComponent, rewriteScript } from '../shared/dialects/index.js'
import { decode, type Decoded } from '../shared/index.js'
import { isComponent } from './languages.js'
import { findLeftovers } from './leftovers.js'
import { cannotBe, locate, type Notice } from './notice.js'
import { findSyntaxError } from './syntax-check.js'

export interface Change {
  bytesBefore: Buffer
  before: Decoded
  after: string
  applied: Dialect[]
}

export interface Outcome {
  notices: Notice[]
  /** Absent when there is nothing to rewrite, or a notice is an error. */
  change?: Change
}

const MAX_MEGABYTES = 16

/** Works out what a file should become. It writes nothing, and never throws. */
export function rewriteFile(file: string, dialects: readonly Dialect[]): Outcome {
  let bytes: Buffer
  try {
    if (fs.statSync(file).size > MAX_MEGABYTES * 1024 * 1024) {
      return failure(`It is larger than the limit of ${MAX_MEGABYTES} MB. Split it, or have git ignore it.`)
    }
    bytes = fs.readFileSync(file)
  } catch (error) {
    return { notices: [cannotBe('read', error)] }
  }
  try {
    return rewriteBytes(bytes, file, dialects)
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) {
      return failure('It is nested too deeply to parse. Flatten it, or migrate it by hand.')
    }
    return failure(`sfcloom failed on it (${error}). Migrate it by hand, and please report this.`)
  }
}

function rewriteBytes(bytes: Buffer, file: string, dialects: readonly Dialect[]): Outcome {
  const before = decode(bytes)
  const { text, invalid } = before
  const rewriteText = isComponent(file) ? rewriteComponent : rewriteScript
  const rewrite = rewriteText(text, { filename: file, dialects, purpose: 'migration' })
  const isChanged = rewrite.code !== text
  const notices = locate([...rewrite.problems, ...findLeftovers(text, file, dialects)], text)
  // A script with no trace of a dialect may be in any encoding or syntax: vendored code, Flow, a video.
  if (!isChanged && rewrite.problems.length === 0 && !isComponent(file)) return { notices }
  if (invalid) return { notices: locate([{ severity: 'error', ...invalid }], text) }

  if (notices.some(({ severity }) => severity === 'error')) return { notices }
  const syntaxError = checkResult(rewrite, text, file)
  if (syntaxError) return { notices: [syntaxError] }
  if (!isChanged) return { notices }
  return { notices, change: { bytesBefore: bytes, before, after: rewrite.code, applied: rewrite.applied } }
}

function checkResult(rewrite: Rewrite, text: string, file: string): Notice | undefined {
  const inResult = findSyntaxError(rewrite.code, file)
  if (!inResult) return undefined
  const inOriginal = rewrite.code === text ? inResult : findSyntaxError(text, file)
  if (inOriginal)
    return locate([{ ...inOriginal, message: `It does not parse: ${inOriginal.message}` }], text)[0]

  const [{ position }] = locate([inResult], rewrite.code)
  return {
    severity: 'error',
    message: `Its rewrite would not parse: ${inResult.message} Migrate it by hand, and please report this.`,
    position: position && positionBeforeRewrite(position, rewrite),
  }
}

function positionBeforeRewrite(after: NonNullable<Notice['position']>, { map }: Rewrite): Notice['position'] {
  if (!map) return undefined
  const { line, column } = originalPositionFor(new TraceMap(map()), { ...after, column: after.column - 1 })
  return line === null ? undefined : { line, column: column + 1 }
}

function failure(message: string): Outcome {
  return { notices: [{ severity: 'error', message }] }
}
