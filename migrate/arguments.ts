import { parseArgs } from 'node:util'
import { DEPRECATIONS, DIALECTS, type RewriteOptions, type Syntax } from '../shared/dialects/index.js'
import { type Message, say } from '../shared/index.js'

export interface Migration {
  mode: 'diff' | 'write' | 'check'
  paths: string[]
  dialects: readonly Syntax[]
  autoImports: boolean
  dollar: RewriteOptions['dollar']
  format: 'text' | 'json'
}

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

/** Gives a message if the command line is wrong. */
export function parseArguments(args: string[]): Migration | 'help' | 'version' | Message {
  // Not strict, because Node's messages suggest nothing.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true })
  const mistake = tokens.map((it) => it.kind === 'option' && mistakeIn(it, args[it.index])).find(Boolean)
  if (mistake) return mistake
  if (values.help) return 'help'
  if (values.version) return 'version'

  const [command, ...paths] = positionals
  if (command === undefined) return say.invalidArgument.noCommand()
  if (command !== 'migrate') return say.invalidArgument.command(command)
  if (values.write && values.check) return say.invalidArgument.twoModes()
  if (paths.includes('')) return say.invalidArgument.emptyPath()
  const names: readonly string[] = (values.only as string[] | undefined)?.flatMap(namesIn) ?? DIALECTS
  const misspelt = names.find((name) => !DIALECTS.some((dialect) => dialect === name))
  if (misspelt) return say.invalidArgument.unknown('dialect', misspelt, DIALECTS)
  const dialects = DIALECTS.filter((name) => names.includes(name))
  return {
    mode: values.write ? 'write' : values.check ? 'check' : 'diff',
    paths: paths.length > 0 ? paths : ['.'],
    dialects: values.deprecated ? [...dialects, ...DEPRECATIONS] : dialects,
    autoImports: Boolean(values['auto-imports']),
    dollar: values.dollar as Migration['dollar'],
    format: (values.format ?? 'text') as Migration['format'],
  }
}

function mistakeIn({ name, value }: { name: string; value?: string }, given: string): Message | undefined {
  const flags = Object.keys(OPTIONS).map((option) => `--${option}`)
  if (!flags.includes(`--${name}`)) return say.invalidArgument.unknown('option', given.split('=')[0], flags)
  const choices = CHOICES[name]
  if (choices && !choices.includes(value ?? '')) return say.invalidArgument.choice(name, choices)
  if (!choices && name !== 'only' && value !== undefined) return say.invalidArgument.value(name)
  if (name === 'only' && (namesIn(value ?? '').length === 0 || value?.startsWith('-')))
    return say.invalidArgument.only(DIALECTS)
}

const namesIn = (list: string): string[] => list.split(/[\s,]+/).filter(Boolean)
