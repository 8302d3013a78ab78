export const LEVELS = ['off', 'log', 'warning', 'error'] as const

export type Level = (typeof LEVELS)[number]
export type Severity = Exclude<Level, 'off'>

/** Something that sfcloom has to say, before it has a place. */
export interface Message {
  code: string
  /** The default. The option `messages` may change any but `'error'`. */
  severity: Severity
  /** What is wrong, and the way out. Holds no position. */
  message: string
}

type Wording = string | ((...parts: never[]) => string)
type Speaker<W> = (...parts: W extends (...parts: infer Parts) => string ? Parts : []) => Message
type Speakers<W> = W extends Wording ? Speaker<W> : { [Case in keyof W]: Speaker<W[Case]> }

/** An entry of the catalogue: a code, its default level, and its wording, or one wording for each of its cases. */
export function coded<Code extends string, S extends Severity, W extends Wording | Record<string, Wording>>(
  code: Code,
  severity: S,
  wordings: W,
): Speakers<W> & { code: Code; severity: S } {
  const speaker =
    (wording: Wording) =>
    (...parts: never[]): Message => ({
      code,
      severity,
      message: typeof wording === 'string' ? wording : wording(...parts),
    })
  const speakers =
    typeof wordings === 'object'
      ? Object.fromEntries(Object.entries(wordings).map(([name, wording]) => [name, speaker(wording)]))
      : speaker(wordings)
  return Object.assign(speakers as Speakers<W>, { code, severity })
}

export const withCode = ({ message, code }: Pick<Message, 'message' | 'code'>): string =>
  `${message} [${code}]`
