import * as say from './catalogue/index.js'

type Entry = (typeof say)[keyof typeof say]

/** The codes whose level the user may set. */
export type AdjustableCode = Exclude<Entry, { severity: 'error' }>['code']

const ENTRIES: readonly Entry[] = Object.values(say)

export const CODES = ENTRIES.map(({ code }): string => code)
export const ADJUSTABLE_CODES = CODES.filter((_, index) => ENTRIES[index].severity !== 'error')
