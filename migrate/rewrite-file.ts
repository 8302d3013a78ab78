import fs from 'node:fs'
import { findExcess, type RewriteOptions, type Syntax } from '../shared/dialects/index.js'
import { say } from '../shared/index.js'
import { decode, type Decoded } from '../shared/source/index.js'
import { findSyntaxError } from './check/syntax-check.js'
import { whatIsLeft, type Left } from './check/what-is-left.js'
import { kindOf } from './files/languages.js'
import { MAX_MEGABYTES } from './files/read-text.js'
import { cannotBe, locate, type Notice } from './output/notice.js'
import { Offsets } from './positions.js'
import { rewriteText } from './rewrite-text.js'

export interface Change {
  bytesBefore: Buffer
  before: Decoded
  after: string
  applied: Syntax[]
}

export interface Outcome {
  /** Their positions count in the text that the file has after the change. */
  notices: Notice[]
  /** Absent when there is nothing to rewrite, or the file has to be left as it is. */
  change?: Change
  needs?: Left['needs']
}

/** Works out what a file should become. It writes nothing, and never throws. */
export function rewriteFile(options: RewriteOptions, isDeclared: (name: string) => boolean): Outcome {
  let bytes: Buffer
  try {
    if (fs.statSync(options.filename).size > MAX_MEGABYTES * 2 ** 20) {
      return failure(`It is larger than the limit of ${MAX_MEGABYTES} MB. Split it, or have git ignore it.`)
    }
    bytes = fs.readFileSync(options.filename)
  } catch (error) {
    return { notices: [cannotBe('read', error)] }
  }
  try {
    return rewriteBytes(bytes, options, isDeclared)
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) {
      return failure('It is nested too deeply to parse. Flatten it, or migrate it by hand.')
    }
    return failure(`sfcloom failed on it (${error}). Migrate it by hand, and please report this.`)
  }
}

function rewriteBytes(
  bytes: Buffer,
  options: RewriteOptions,
  isDeclared: (name: string) => boolean,
): Outcome {
  const { filename } = options
  const before = decode(bytes)
  const { text, invalidAt } = before
  const beyondLimit = findBeyondLimit(text, filename)
  if (beyondLimit) return { notices: [beyondLimit] }
  const rewrite = rewriteText(text, options)
  const { code, applied } = rewrite
  const problems = rewrite.problems.map((problem) => ({ ...problem, kind: 'rewrite' as const }))
  const offsets = new Offsets(text, rewrite)

  // A script with no trace of a dialect may be in any encoding or syntax: vendored code, Flow, a video.
  if (code !== text || problems.length > 0 || kindOf(filename) === 'component') {
    if (invalidAt !== undefined)
      return {
        notices: locate(
          [{ ...say.invalidEncoding(), severity: 'error', kind: 'file', offset: invalidAt }],
          text,
        ),
      }
    if (problems.some(({ severity }) => severity === 'error')) return { notices: locate(problems, text) }
    const inResult = findSyntaxError(code, filename)
    const inOriginal = inResult && findSyntaxError(text, filename)
    const mistake = inOriginal
      ? { ...inOriginal, message: `It does not parse: ${inOriginal.message}` }
      : inResult && {
          ...inResult,
          message: `Its rewrite would not parse: ${inResult.message} Migrate it by hand, and please report this.`,
          offset: offsets.before(inResult.offset),
        }
    if (mistake) return { notices: locate([{ ...mistake, kind: 'rewrite' }], text) }
  }

  const { findings, needs } = whatIsLeft(code, options, isDeclared)
  const warnings = problems.map((problem) => ({ ...problem, offset: offsets.after(problem.offset) }))
  const change = code === text ? undefined : { bytesBefore: bytes, before, after: code, applied }
  return { notices: locate([...warnings, ...findings], code), change, needs }
}

/** What a build would refuse as too deep is slow to parse, or overflows the stack. */
function findBeyondLimit(text: string, filename: string): Notice | undefined {
  const kind = kindOf(filename)
  if (kind !== 'component' && kind !== 'template') return undefined
  const excess = findExcess(text, kind)
  return excess && locate([{ ...excess, severity: 'error', kind: 'file' }], text)[0]
}

function failure(message: string): Outcome {
  return { notices: [{ kind: 'file', severity: 'error', message }] }
}
