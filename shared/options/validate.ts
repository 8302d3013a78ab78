import { inspect } from 'node:util'
import { SetupError } from '../diagnostics/report.js'
import { type OptionRule, SCHEMA } from './schema.js'
import { closest } from './suggest.js'
import type { Options } from './types.js'

/** Returns the options without those that are unset, or throws one error that lists every mistake. */
export function validateOptions(given: unknown): Options {
  if (given === undefined || given === null) return {}
  if (typeof given !== 'object' || Array.isArray(given)) {
    throw new SetupError(`The options must be an object, not ${show(given)}.`)
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== null)
  const mistakes = entries.flatMap(([name, value]) => findMistake(name, value) ?? [])
  if (mistakes.length > 0) throw new SetupError(mistakes.join('\n'))
  return Object.fromEntries(entries)
}

function findMistake(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(SCHEMA, name)) {
    const names = Object.keys(SCHEMA)
    return `Unknown option \`${name}\`.${suggestion([name], names) || ` The options are: ${names.join(', ')}.`}`
  }
  const rule: OptionRule = SCHEMA[name as keyof Options]
  if (rule.accepts(value)) return undefined
  const hint = suggestion([value].flat(), rule.words ?? [])
  return `The option \`${name}\` must be ${rule.expected}, not ${show(value)}.${hint} (${rule.description})`
}

function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity })
}

function suggestion(written: unknown[], known: readonly string[]): string {
  const word = written.find((each): each is string => typeof each === 'string' && !known.includes(each))
  const meant = word && closest(word, known)
  return meant ? ` Did you mean \`${meant}\`?` : ''
}
