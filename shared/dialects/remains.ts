// What a rewrite cannot do for the user, found in the text that it left.
import type { Node } from '@babel/types'
import type { Dialect, Problem } from './contract.js'
import { isMacroModule, isSpentMacroModule, REMOVED_EXPORTS } from './dropped-names.js'
import type { ParsedFile } from './parsed-file.js'
import { destructuredProps } from './reactivity/declarations.js'
import { isMacroName } from './reactivity/macros.js'
import { macroCalls } from './script/compiler-macros.js'
import { usesOfVueExports } from './script/vue-exports.js'

export interface Remnant extends Problem {
  kind: 'macro' | 'export'
  /** The dialect that it belongs with. */
  dialect: Dialect
  /** Set if it is no macro after all, should the project declare a function of this name. */
  unlessDeclared?: string
}

export interface Remains {
  remnants: Remnant[]
  /** The newest feature that the file counts on, and the minor version of Vue 3 that brought it. */
  needs?: { minor: number; feature: string }
}

const WAYS_OUT = new Map([
  ['$defineModels', 'Write one `defineModel()` for each model, and use its `.value`.'],
  ['$defineModel', 'Write `defineModel()`, and use its `.value`.'],
  ['$defineProp', 'Destructure `defineProps()`.'],
  ['$definePropsRefs', 'Destructure `defineProps()`.'],
])
/** What Nuxt and vue-i18n put in reach of every file. */
const KNOWN_GLOBAL = /^\$(fetch|[dnt]|t[cem]|rt)$/
const MACRO_TYPE = /^((Writable)?(Computed)?RefValue|ReactiveVariable|RefTypes?)$/

function unknownMacros(file: ParsedFile): Remnant[] {
  const { analysis } = file
  return analysis.references.flatMap(({ node, binding }) => {
    const imported = analysis.importOf(binding)
    const name = imported?.name ?? node.name
    const call = analysis.parentOf(node)
    const isCalled = call?.type === 'CallExpression' && call.callee === node
    if (!isCalled || !/^\$[a-zA-Z]/.test(name) || isMacroName(name) || KNOWN_GLOBAL.test(name)) return []
    if (binding && !(imported && isMacroModule(imported.from))) return []
    const isSure = !!binding || /^\$define[A-Z]/.test(name)
    if (!isSure && analysis.parentOf(analysis.wrapped(call))?.type !== 'VariableDeclarator') return []
    const wayOut =
      WAYS_OUT.get(name) ??
      "Write it with Vue's own functions, and add `.value` to the uses of its variables."
    const message = `\`${name}()\` ${isSure ? 'is' : 'looks like'} a macro that sfcloom does not know, so it is left as it is. ${wayOut}`
    return { ...warningAt(node, message), unlessDeclared: binding ? undefined : name }
  })
}

function macroTypes({ analysis }: ParsedFile): Remnant[] {
  return [...analysis.moduleScope.bindings.values()].flatMap((binding) => {
    const imported = analysis.importOf(binding)
    if (!imported || !isMacroModule(imported.from) || /^[$*]|^default$/.test(imported.name)) return []
    if (!isSpentMacroModule(imported.from) && !MACRO_TYPE.test(imported.name)) return []
    return warningAt(
      imported.specifier,
      `\`${binding.name}\` is a type of the macros, which are gone now. Replace it with a plain type.`,
    )
  })
}

const warningAt = (node: Node, message: string): Remnant => ({
  kind: 'macro',
  dialect: 'reactivity-transform',
  severity: 'warning',
  message,
  offset: node.start!,
})

function removedExports({ analysis }: ParsedFile): Remnant[] {
  return usesOfVueExports(analysis).flatMap(({ name, node, holder }) => {
    const wayOut = REMOVED_EXPORTS.get(name)
    if (!wayOut) return []
    const isImport = holder.type === 'ImportSpecifier'
    const isEarlyMacro = name === 'useContext' || name === 'defineEmit'
    const isUsed = isImport && analysis.bindingOf(holder.local)!.references.some(({ isType }) => !isType)
    return {
      kind: 'export',
      dialect: isEarlyMacro ? 'early-macros' : 'renamed-exports',
      severity: isUsed ? 'error' : 'warning',
      message: `Vue no longer exports \`${name}\`. ${wayOut}`,
      offset: (isImport ? analysis.parentOf(holder)! : node).start!,
    }
  })
}

/** One that is not imported is rewritten only where it is used as Vue's was. */
function freeUseContext({ analysis, setupScript }: ParsedFile): Remnant[] {
  const [use] = setupScript ? analysis.globalReferences('useContext') : []
  if (!use) return []
  const message = `This \`useContext\` may be the project's own, so it is left as it is. If it is Vue 3.0's, import it from 'vue' and run this again.`
  return [{ ...warningAt(use.node, message), dialect: 'early-macros', unlessDeclared: 'useContext' }]
}

function newestFeature(file: ParsedFile): Remains['needs'] {
  if (destructuredProps(file).size > 0) return { minor: 5, feature: 'destructured props' }
  const hasModel = file.setupScript && macroCalls(file.setupScript, ['defineModel']).length > 0
  return hasModel ? { minor: 4, feature: '`defineModel`' } : undefined
}

export function remainsIn(file: ParsedFile): Remains {
  return {
    remnants: [...unknownMacros(file), ...macroTypes(file), ...removedExports(file), ...freeUseContext(file)],
    needs: newestFeature(file),
  }
}
