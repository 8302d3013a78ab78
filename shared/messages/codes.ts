import * as say from './catalogue/index.js'

type Entry = (typeof say)[keyof typeof say]

/** The warnings that no build gives. `migrate` has no option `messages`. */
const OF_MIGRATE = [say.notMigrated.code, say.oldVersion.code, say.skippedPath.code, say.staleSetting.code]

/** The codes whose level the user may set. */
export type AdjustableCode = Exclude<
  Exclude<Entry, { severity: 'error' }>['code'],
  (typeof OF_MIGRATE)[number]
>

const codesOf = (entries: Entry[]): string[] => [...new Set(entries.map(({ code }) => code))]

export const CODES = codesOf(Object.values(say))
export const ADJUSTABLE_CODES = codesOf(
  Object.values(say).filter(
    ({ code, severity }) => severity !== 'error' && !OF_MIGRATE.some((it) => it === code),
  ),
)
