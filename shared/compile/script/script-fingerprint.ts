import type { SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import { showDots } from '../../prop-types/hidden-dots.js'
import { LAYOUT } from '../../prop-types/module-links.js'
import { hashText } from '../../source/source-file.js'

/** Where Vue writes the props and emits that it made of imported types. The rest of those files is no matter. */
const GENERATED_OPTIONS = /_define(?:Vapor)?Component\(\{.*?\n {2}(?:async )?setup\(__props/s

/** Covers all that the compiled script is made from, except comments and layout, which cost no state. */
export function fingerprintScript(script: SFCScriptBlock, descriptor: SFCDescriptor): string {
  const meaning = [
    script.scriptAst ?? descriptor.script?.content,
    script.scriptSetupAst,
    script.bindings,
    Object.values(script.imports ?? {}).map(({ isUsedInTemplate }) => isUsedInTemplate),
    descriptor.cssVars,
    script.deps?.length ? (GENERATED_OPTIONS.exec(script.content)?.[0] ?? script.content) : undefined,
  ]
  // Keys that start with `_` are the compiler's notes on the tree, and lead in circles.
  const withoutLayout = function (this: { type?: unknown }, key: string, value: unknown): unknown {
    if (typeof this.type === 'string' && this !== script.bindings && (LAYOUT.has(key) || key[0] === '_'))
      return
    return typeof value === 'bigint' ? String(value) : value
  }
  return hashText(showDots(JSON.stringify(meaning, withoutLayout))).slice(0, 10)
}
