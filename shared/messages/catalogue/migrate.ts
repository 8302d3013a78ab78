// What `sfcloom migrate` says. A kind that a build knows too has the code that it has in a build.
import { closest } from '../did-you-mean.js'
import { coded } from '../message.js'
import { compileError, overLimit, syntaxError, unreadableFile } from './components.js'
import { notMigrated } from './dialects.js'

const REPORT_IT = 'Migrate it by hand, and please report this.'
const ONCE_UNUSED = 'once no file uses the macros.'

export const invalidArgument = coded('invalid-argument', 'error', {
  noCommand: 'Name a command. The only one is "migrate".',
  command: (command: string) => `Unknown command "${command}". The only one is "migrate".`,
  unknown(kind: string, given: string, known: readonly string[]) {
    const meant = closest(given, known)
    return `Unknown ${kind} "${given}".${meant ? ` Did you mean "${meant}"?` : ''} The ${kind}s are ${known.join(', ')}.`
  },
  twoModes: '--write changes files and --check only lists them. Give one of the two.',
  emptyPath: 'A path is empty. Write "." for the current folder.',
  choice: (name: string, choices: string[]) => `--${name} needs "${choices.join('" or "')}".`,
  value: (name: string) => `--${name} takes no value.`,
  only: (known: readonly string[]) => `--only needs a comma-separated list of dialects: ${known.join(', ')}.`,
})

export const skippedPath = coded('skipped-path', 'warning', {
  installed: 'Skipped, as installed packages always are.',
  otherKind: 'Skipped: it is not a component, a script, or a Markdown page that has a script.',
  outside: 'Skipped: this link leads out of the project. Name it as a path to migrate it.',
})

export const unreadablePath = coded(
  unreadableFile.code,
  'error',
  (why: string) => `It cannot be read: ${why}.`,
)

export const unwritableFile = coded('unwritable-file', 'error', {
  file: (reason: string) => `It cannot be written: ${reason}.`,
  changed: 'It changed while it was being migrated. Run the command again.',
  output: (reason: string) => `The output could not be written: ${reason}`,
})

export const tooMuchToMigrate = coded(overLimit.code, 'error', {
  size: (megabytes: number) =>
    `It is larger than the limit of ${megabytes} MB. Split it, or have git ignore it.`,
  depth: 'It is nested too deeply to parse. Flatten it, or migrate it by hand.',
})

export const unparsedFile = coded(syntaxError.code, 'error', (why: string) => `It does not parse: ${why}`)

export const migrationFailed = coded('migration-failed', 'error', {
  crash: (error: unknown) => `sfcloom failed on it (${error}). ${REPORT_IT}`,
  result: (reason: string) => `Its rewrite would not parse: ${reason} ${REPORT_IT}`,
})

/** For the refusals that Vue words without a way out. */
const WAYS_OUT: [RegExp, string][] = [
  [
    /Cannot assign to destructured props/,
    'Emit an event, use `defineModel()`, or copy the prop into a `ref()`.',
  ],
  [/cannot contain ES module exports/, 'Move the export to a plain `<script>`.'],
  [/destructure (does not support|cannot use)/, 'Name the prop, and read from it in a `computed()`.'],
  [/Default value of prop/, 'Change the default, or the type.'],
  [/Unresolvable type/, 'Import the type, or write its members out.'],
  [/same language type/, 'Give both the same `lang`.'],
]

export const refusedByVue = coded(compileError.code, 'error', (sentence: string) => {
  const wayOut = WAYS_OUT.find(([pattern]) => pattern.test(sentence))?.[1]
  return `Vue refuses this: ${sentence}${wayOut ? ` ${wayOut}` : ''}`
})

export const maybeInTemplate = coded(notMigrated.code, 'warning', {
  vIs: 'Vue 3.4 removed `v-is`. If this is a template, write `is="vue:name"`, or `<component :is>`.',
  vnodeHook: 'Vue 3.4 removed `@vnode-*`. If this is a template, write `@vue:mounted` and its kin.',
})

export const staleSetting = coded('stale-setting', 'warning', {
  reference: `This line declares the macros. Remove it ${ONCE_UNUSED}`,
  lintComment: `This tells ESLint of the macros. Remove them ${ONCE_UNUSED}`,
  lintGlobal: (name: string) => `\`${name}\` is listed as a global. Remove it ${ONCE_UNUSED}`,
  plugin: (name: string) => `\`${name}\` compiles the macros. Remove it, and its uses, ${ONCE_UNUSED}`,
  option: (name: string) => `\`${name}\` turns the macros on. Remove it ${ONCE_UNUSED}`,
  module: (name: string) => `\`${name}\` provides the macros. Remove it from here ${ONCE_UNUSED}`,
  declarations: (name: string) =>
    `This file declares the macros from \`${name}\`. Remove them, or have it generated again, ${ONCE_UNUSED}`,
  legacySyntax: '`legacySyntax` builds the early syntax. Remove it once no file has that.',
})

export const oldVersion = coded(
  'old-version',
  'warning',
  (name: string, range: string, installed: string | undefined, least: string, minor: number, use: string) => {
    const found = `\`${name}\` is "${range}"${installed ? `, and ${installed} is installed` : ''}.`
    if (name === 'typescript')
      return `${found} The types of today's Vue need TypeScript ${least} or later. Update it.`
    const needed = `${found} Vue 3.${minor} or later is needed for ${use}`
    if (name !== 'nuxt') return `${needed}. Update it.`
    // A module that keeps its old `@nuxt/kit` registers components in a way that a newer Nuxt refuses.
    return (
      `${needed}, and Nuxt ${least} brings it. ` +
      "Update it, then run your package manager's `dedupe`, so that its modules get the new `@nuxt/kit` too."
    )
  },
)
