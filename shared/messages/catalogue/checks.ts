// Valid code that is almost surely a mistake. Each entry is a check, whose file in shared/checks/ is named by its code.
import { coded } from '../message.js'

export const unknownName = coded('unknown-name', 'log', {
  variable: (name: string, meant: string) =>
    `This component declares no \`${name}\`. Did you mean \`${meant}\`?`,
  component: (tag: string, meant: string) =>
    `This component neither imports nor registers <${tag}>. Did you mean <${meant}>?`,
})

export const unknownClass = coded(
  'unknown-class',
  'log',
  (module: string, name: string, meant: string) =>
    `\`${module}\` has no class \`${name}\`. Did you mean \`${meant}\`?`,
)

export const undeclaredEvent = coded(
  'undeclared-event',
  'log',
  (event: string, meant?: string) =>
    `\`defineEmits\` lacks the event \`${event}\`. ` +
    (meant ? `Did you mean \`${meant}\`?` : `Add \`${event}\` to it.`),
)

export const unwrappedRef = coded(
  'unwrapped-ref',
  'log',
  (name: string) =>
    `A template unwraps the ref \`${name}\`, and what it holds has no \`.value\`. Write \`${name}\` alone.`,
)

export const misspeltBlock = coded('misspelt-block', 'log', {
  tag: (tag: string, meant: string) => `Vue takes <${tag}> for a custom block. Did you mean <${meant}>?`,
  attribute: (tag: string, name: string, meant: string) =>
    `\`${name}\` means nothing to Vue on a <${tag}>. Did you mean \`${meant}\`?`,
})
