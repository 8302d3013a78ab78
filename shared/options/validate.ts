import * as say from '../messages/catalogue/index.js'
import { ADJUSTABLE_CODES, CODES } from '../messages/codes.js'
import { closest, didYouMean } from '../messages/did-you-mean.js'
import type { Message } from '../messages/message.js'
import { SetupError } from '../messages/thrown.js'
import { SCHEMA } from './schema.js'
import type { Options } from './types.js'

/**
 * Returns the options without those that are unset, or throws one error that lists every mistake.
 * `otherNames` are those that the host has seen to, and that a misspelt name may also have meant.
 */
export function validateOptions(given: unknown, otherNames: readonly string[] = []): Options {
  if (given === undefined || given === null) return {}
  if (typeof given !== 'object' || Array.isArray(given))
    throw new SetupError(say.invalidOption.notAnObject(given))
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== null)
  const mistakes = entries.flatMap(([name, value]) => findMistakes(name, value, otherNames))
  if (mistakes.length > 0) throw new SetupError(...mistakes)
  return Object.fromEntries(entries)
}

function findMistakes(name: string, value: unknown, otherNames: readonly string[]): Message[] {
  if (!Object.hasOwn(SCHEMA, name))
    return [say.unknownOption.misspelt(name, nameMeant(name, [...Object.keys(SCHEMA), ...otherNames]))]
  const { accepts, expected, description, words = [] } = SCHEMA[name as keyof Options]
  if (accepts(value)) return name === 'messages' ? Object.entries(value as object).flatMap(checkCode) : []
  const written: unknown[] = typeof value === 'object' ? Object.values(value!) : [value]
  const word = written.find((each): each is string => typeof each === 'string' && !words.includes(each))
  return [say.invalidOption.value(name, expected, value, didYouMean(word ?? '', words), description)]
}

function checkCode([code, level]: [string, unknown]): Message[] {
  if (!CODES.includes(code)) return [say.invalidOption.unknownCode(code, CODES)]
  return ADJUSTABLE_CODES.includes(code) || level === 'error' ? [] : [say.invalidOption.fixedLevel(code)]
}

/** For `group.key`, only the key counts: it may be misspelt, or belong elsewhere. */
function nameMeant(name: string, known: readonly string[]): string | undefined {
  const keyOf = (each: string): string => each.slice(each.indexOf('.') + 1)
  const key = closest(keyOf(name), known.map(keyOf))
  const names = known.filter((each) => keyOf(each) === key)
  return names.find((each) => each === name.replace(keyOf(name), key!)) ?? names[0]
}
