// What is said of a type that went to TypeScript's checker.
import { coded } from '../message.js'

const cannotTell = (macro: string): string => `The type of ${macro}() is unknown`

export const unresolvedType = coded('unresolved-type', 'error', {
  module: (macro: string, specifier: string) =>
    `${cannotTell(macro)}, because no types can be found for the import "${specifier}". ` +
    "Install it, or check the path, and that tsconfig's `paths` or the bundler's aliases cover it.",
  exported: (macro: string, specifier: string, name: string) =>
    `${cannotTell(macro)}, because "${specifier}" does not export \`${name}\`. Check the name.`,
  global: (macro: string, name: string) =>
    `${cannotTell(macro)}, because \`${name}\` cannot be found. ` +
    "Import it, or have tsconfig's `include` or `types` cover the file that declares it.",
  syntax: (macro: string, reason: string) => `${cannotTell(macro)}, because of a syntax error: ${reason}`,
  any: (macro: string) =>
    `The type of ${macro}() is \`any\`, so it names nothing. ` +
    'An import behind it may be missing or have no types: `vue-tsc --noEmit` finds that.',
})

export const noFiniteKeys = coded(
  'no-finite-keys',
  'error',
  (macro: string, type: string) =>
    `The type of ${macro}(), \`${type}\`, has no finite set of keys, and Vue needs each name when it compiles. ` +
    'List the names, or put /* @vue-ignore */ before the type to leave them all to `$attrs`.',
)

export const needsTypeScript = coded(
  'needs-typescript',
  'error',
  (version: string | undefined, refusal: string | undefined) =>
    (refusal ? `Vue cannot read this type (${refusal}), so it` : "`propTypes: 'checker'`") +
    " needs TypeScript's checker. " +
    (version
      ? `sfcloom cannot use that of TypeScript ${version}. Install one that it can, beside yours: ` +
        '`npm install -D @typescript/typescript6`.'
      : 'Install it: `npm install -D typescript@6`.'),
)

export const attributesAsProps = coded(
  'attributes-as-props',
  'log',
  (count: number) =>
    `This type makes props of ${count} HTML attributes and listeners, so they no longer fall through to the ` +
    'root element. To leave them as attributes, write `extends /* @vue-ignore */ …` where the type takes them in.',
)
