import fs from 'node:fs'
import {
  findExcess,
  type Leftovers,
  type Problem,
  type RewriteOptions,
  type Syntax,
} from '../shared/dialects/index.js'
import { type Message, say } from '../shared/index.js'
import { decode, type Decoded } from '../shared/source/index.js'
import { findSyntaxError } from './check/syntax-check.js'
import { whatIsLeft } from './check/what-is-left.js'
import { kindOf } from './files/languages.js'
import { MAX_MEGABYTES } from './files/read-text.js'
import { aboutFile, locate, type Notice, ofKind, reasonOf } from './notice.js'
import { moveTo } from './positions.js'
import { rewriteText } from './rewrite-text.js'

export interface Change {
  bytesBefore: Buffer
  before: Decoded
  after: string
  applied: Syntax[]
}

interface Outcome extends Pick<Leftovers, 'needs'> {
  /** Their positions count in the text that the file has after the change. */
  notices: Notice[]
  /** Absent when there is nothing to rewrite, or the file has to be left as it is. */
  change?: Change
}

/** Works out what a file should become. It writes nothing, and never throws. */
export function planFile(options: RewriteOptions, isDeclared: (name: string) => boolean): Outcome {
  const failure = (message: Message): Outcome => ({ notices: [aboutFile(options.filename, message)] })
  let bytes: Buffer | undefined
  try {
    if (fs.statSync(options.filename).size > MAX_MEGABYTES * 2 ** 20)
      return failure(say.tooMuchToMigrate.size(MAX_MEGABYTES))
    bytes = fs.readFileSync(options.filename)
    return planBytes(bytes, options, isDeclared)
  } catch (error) {
    if (!bytes) return failure(say.unreadablePath(reasonOf(error)))
    const isTooDeep = error instanceof RangeError && error.message.includes('call stack')
    return failure(isTooDeep ? say.tooMuchToMigrate.depth() : say.migrationFailed.crash(error))
  }
}

function planBytes(bytes: Buffer, options: RewriteOptions, isDeclared: (name: string) => boolean): Outcome {
  const { filename } = options
  const kind = kindOf(filename)
  const before = decode(bytes)
  const { text, invalidAt } = before
  const leftAsItIs = (noticeKind: Notice['kind'], problems: Problem[]): Outcome => ({
    notices: locate(filename, text, ofKind(noticeKind, problems)),
  })
  // What a build would refuse as too deep is slow to parse, or overflows the stack.
  const excess = (kind === 'component' || kind === 'template') && findExcess(text, kind)
  if (excess) return leftAsItIs('file', [excess])
  const rewrite = rewriteText(text, options)
  const { code, applied, problems } = rewrite

  // A script with no trace of a dialect may be in any encoding or syntax: vendored code, Flow, a video.
  if (code !== text || problems.length > 0 || kind === 'component') {
    if (invalidAt !== undefined) return leftAsItIs('file', [{ ...say.invalidEncoding(), offset: invalidAt }])
    if (problems.some(({ severity }) => severity === 'error')) return leftAsItIs('rewrite', problems)
    const inResult = findSyntaxError(code, filename, say.migrationFailed.result)
    if (inResult) {
      const inOriginal = findSyntaxError(text, filename, say.unparsedFile)
      return leftAsItIs('rewrite', inOriginal ? [inOriginal] : moveTo('original', [inResult], text, rewrite))
    }
  }

  const { findings, needs } = whatIsLeft(code, options, isDeclared)
  const warnings = ofKind('rewrite', moveTo('result', problems, text, rewrite))
  const change = code === text ? undefined : { bytesBefore: bytes, before, after: code, applied }
  return { notices: locate(filename, code, [...warnings, ...findings]), change, needs }
}
