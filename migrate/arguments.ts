import { parseArgs } from 'node:util'
import {
  DEPRECATIONS,
  DIALECTS,
  type Dialect,
  type RewriteOptions,
  type Syntax,
} from '../shared/dialects/index.js'
import { closest } from '../shared/index.js'

export type Mode = 'diff' | 'write' | 'check'

export interface Migration {
  mode: Mode
  paths: string[]
  dialects: readonly Syntax[]
  autoImports: boolean
  dollar: RewriteOptions['dollar']
  format: 'text' | 'json'
}

export class UsageError extends Error {}

const OPTIONS = {
  write: { type: 'boolean' },
  check: { type: 'boolean' },
  only: { type: 'string', multiple: true },
  deprecated: { type: 'boolean' },
  'auto-imports': { type: 'boolean' },
  dollar: { type: 'string' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

const CHOICES: Record<string, string[] | undefined> = {
  dollar: ['macro', 'jquery'],
  format: ['text', 'json'],
}

export function parseArguments(args: string[]): Migration | 'help' | 'version' {
  // Not strict, because Node's messages suggest nothing.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true })
  for (const token of tokens) if (token.kind === 'option') checkOption(token, args[token.index])
  if (values.help) return 'help'
  if (values.version) return 'version'

  const [command, ...paths] = positionals
  if (command === undefined) throw new UsageError('Name a command. The only one is "migrate".')
  if (command !== 'migrate') throw new UsageError(`Unknown command "${command}". The only one is "migrate".`)
  if (values.write && values.check) {
    throw new UsageError('--write changes files and --check only lists them. Give one of the two.')
  }
  if (paths.includes('')) throw new UsageError('A path is empty. Write "." for the current folder.')
  return {
    mode: values.write ? 'write' : values.check ? 'check' : 'diff',
    paths: paths.length > 0 ? paths : ['.'],
    dialects: [
      ...(values.only ? parseDialects(values.only as string[]) : DIALECTS),
      ...(values.deprecated ? DEPRECATIONS : []),
    ],
    autoImports: Boolean(values['auto-imports']),
    dollar: values.dollar as Migration['dollar'],
    format: (values.format ?? 'text') as Migration['format'],
  }
}

function checkOption({ name, value }: { name: string; value?: string }, argument: string): void {
  if (!Object.hasOwn(OPTIONS, name)) {
    const flags = Object.keys(OPTIONS).map((option) => `--${option}`)
    throw unknown('option', argument.split('=')[0], flags)
  }
  const choices = CHOICES[name]
  if (choices && !choices.includes(value ?? ''))
    throw new UsageError(`--${name} needs "${choices.join('" or "')}".`)
  if (!choices && name !== 'only' && value !== undefined) throw new UsageError(`--${name} takes no value.`)
  if (name === 'only' && (namesIn(value ?? '').length === 0 || value?.startsWith('-'))) {
    throw new UsageError(`--only needs a comma-separated list of dialects: ${DIALECTS.join(', ')}.`)
  }
}

function parseDialects(lists: string[]): Dialect[] {
  const names = lists.flatMap(namesIn)
  const misspelt = names.find((name) => !DIALECTS.includes(name as Dialect))
  if (misspelt) throw unknown('dialect', misspelt, DIALECTS)
  return DIALECTS.filter((dialect) => names.includes(dialect))
}

function namesIn(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean)
}

function unknown(kind: string, given: string, known: readonly string[]): UsageError {
  const meant = closest(given, known)
  const suggestion = meant ? ` Did you mean "${meant}"?` : ''
  return new UsageError(`Unknown ${kind} "${given}".${suggestion} The ${kind}s are ${known.join(', ')}.`)
}
