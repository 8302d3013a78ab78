import { type Message, withCode } from '../messages/message.js'

/** The answers that mean "there is no such file". Any other error says nothing of what is there. */
const ABSENT = /^(ENOENT|ENOTDIR|EISDIR|ELOOP|ENAMETOOLONG|ERR_INVALID_ARG_VALUE|ERR_ACCESS_DENIED)$/

export function meansAbsent(thrown: unknown): boolean {
  return ABSENT.test(Object(thrown).code)
}

/** Resolvers also throw to say that a request leads nowhere. This tells when the system failed them instead. */
export function isSystemFailure(thrown: unknown): boolean {
  // Rollup moves a plugin's code to `pluginCode`.
  const { code, pluginCode = code } = Object(thrown) as Record<string, string>
  return /^E[A-Z]+$/.test(pluginCode) && !ABSENT.test(pluginCode)
}

/** A file that is there, or may be, and could not be read. */
export class ReadFailure extends Error {
  constructor(
    readonly file: string,
    readonly reason: Message,
  ) {
    super(`${file}: ${withCode(reason)}`)
    this.stack = ''
  }
}
