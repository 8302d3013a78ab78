import type { Node } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import type { Lines } from './new-lines.js'
import { keyOf } from './nodes.js'

/** The variable for each key of a pattern such as `{ attrs, emit: send }`. Absent for any harder pattern. */
export function contextVariables(pattern: Node): Map<string, string> | undefined {
  if (pattern.type !== 'ObjectPattern' || pattern.typeAnnotation) return undefined
  const variables = new Map<string, string>()
  for (const property of pattern.properties) {
    const key = keyOf(property)
    if (!key || variables.has(key) || !('value' in property) || property.value.type !== 'Identifier')
      return undefined
    variables.set(key, property.value.name)
  }
  return variables
}

/** Today's way to get at `attrs` or `slots`. */
export function composableFor({ imports }: Pass, key: string | undefined, site: Node): string | undefined {
  if (key !== 'attrs' && key !== 'slots') return undefined
  return `${imports.helper(key === 'attrs' ? 'useAttrs' : 'useSlots', site)}()`
}

export function currentInstance({ imports, file }: Pass, site: Node): string {
  return `${imports.helper('getCurrentInstance', site)}()${file.scriptAt(site).language.typescript ? '!' : ''}`
}

/** An `emit` for a component that declares no events. TypeScript would let `defineEmits()` emit nothing. */
export function undeclaredEmit(pass: Pass, site: Node): string {
  return pass.file.scriptAt(site).language.typescript
    ? `${currentInstance(pass, site)}.emit`
    : 'defineEmits()'
}

/** A function that gives the whole context, for code that does more than take it apart. `site` is top-level. */
export function contextFunction(pass: Pass, name: string, site: Node): Lines {
  const { indent, semicolon } = pass.file.style
  const parameter = pass.file.scriptAt(site).language.typescript
    ? 'exposed: Record<string, unknown> = {}'
    : 'exposed = {}'
  const [attrs, slots] = ['attrs', 'slots'].map((key) => composableFor(pass, key, site))
  return [
    `function ${name}() {`,
    `${indent}const instance = ${currentInstance(pass, site)}${semicolon}`,
    `${indent}const expose = (${parameter}) => {`,
    `${indent}${indent}instance.exposed = exposed${semicolon}`,
    `${indent}}${semicolon}`,
    `${indent}return { attrs: ${attrs}, slots: ${slots}, emit: instance.emit, expose }${semicolon}`,
    '}',
  ].map((line) => [line])
}
