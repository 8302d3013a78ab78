import { inspect } from 'node:util'
import { SetupError } from '../messages/report.js'
import { type OptionRule, SCHEMA } from './schema.js'
import { closest } from '../messages/did-you-mean.js'
import type { Options } from './types.js'

/**
 * Returns the options without those that are unset, or throws one error that lists every mistake.
 * `otherNames` are those that the host has seen to, and that a misspelt name may also have meant.
 */
export function validateOptions(given: unknown, otherNames: readonly string[] = []): Options {
  if (given === undefined || given === null) return {}
  if (typeof given !== 'object' || Array.isArray(given)) {
    throw new SetupError(`The options must be an object, not ${show(given)}.`)
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== null)
  const mistakes = entries.flatMap(([name, value]) => findMistake(name, value, otherNames) ?? [])
  if (mistakes.length > 0) throw new SetupError(mistakes.join('\n'))
  return Object.fromEntries(entries)
}

function findMistake(name: string, value: unknown, otherNames: readonly string[]): string | undefined {
  if (!Object.hasOwn(SCHEMA, name)) {
    const meant = nameMeant(name, [...Object.keys(SCHEMA), ...otherNames])
    const hint = meant ? `Did you mean \`${meant}\`?` : "sfcloom's docs/options.md lists the options."
    return `Unknown option \`${name}\`. ${hint}`
  }
  const rule: OptionRule = SCHEMA[name as keyof Options]
  if (rule.accepts(value)) return undefined
  const hint = suggestion([value].flat(), rule.words ?? [])
  return `The option \`${name}\` must be ${rule.expected}, not ${show(value)}.${hint} (${rule.description})`
}

/** For `group.key`, only the key counts: it may be misspelt, or belong elsewhere. */
function nameMeant(name: string, known: readonly string[]): string | undefined {
  const keyOf = (each: string): string => each.slice(each.indexOf('.') + 1)
  const key = closest(keyOf(name), known.map(keyOf))
  const names = known.filter((each) => keyOf(each) === key)
  return names.find((each) => each === name.replace(keyOf(name), key!)) ?? names[0]
}

function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity })
}

function suggestion(written: unknown[], known: readonly string[]): string {
  const word = written.find((each): each is string => typeof each === 'string' && !known.includes(each))
  const meant = word && closest(word, known)
  return meant ? ` Did you mean \`${meant}\`?` : ''
}
