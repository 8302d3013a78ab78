// What a rewrite cannot do for the user, found in the text that it left.
import type { Node } from '@babel/types'
import * as say from '../messages/catalogue/index.js'
import type { Message } from '../messages/message.js'
import { problemAt, type Dialect, type Problem } from './contract.js'
import { isMacroModule, isSpentMacroModule, REMOVED_EXPORTS } from './dropped-names.js'
import type { ParsedFile } from './parsed-file.js'
import { destructuredProps } from './reactivity/declarations.js'
import { isMacroName } from './reactivity/macros.js'
import { macroCalls } from './script/compiler-macros.js'
import { usesOfVueExports } from './script/vue-exports.js'

export interface Leftover extends Problem {
  kind: 'macro' | 'export'
  /** A migration that leaves out this dialect says nothing of the leftover. */
  dialect: Dialect
  /** The leftover is none if the project declares a function of this name. */
  unlessDeclared?: string
}

export interface Leftovers {
  leftovers: Leftover[]
  /** The newest feature that the file counts on, and the minor version of Vue 3 that brought it. */
  needs?: { minor: number; feature: string }
}

/** What Nuxt and vue-i18n put in reach of every file. */
const KNOWN_GLOBAL = /^\$(fetch|[dnt]|t[cem]|rt)$/
const MACRO_TYPE = /^((Writable)?(Computed)?RefValue|ReactiveVariable|RefTypes?)$/

function unknownMacros({ analysis }: ParsedFile): Leftover[] {
  return analysis.references.flatMap(({ node, binding }) => {
    const imported = analysis.importOf(binding)
    const name = imported?.name ?? node.name
    const call = analysis.callOf(node)
    if (!call || !/^\$[a-zA-Z]/.test(name) || isMacroName(name) || KNOWN_GLOBAL.test(name)) return []
    if (binding && !(imported && isMacroModule(imported.from))) return []
    const isSure = !!binding || /^\$define[A-Z]/.test(name)
    if (!isSure && analysis.parentOf(analysis.wrapped(call))?.type !== 'VariableDeclarator') return []
    return {
      ...ofMacros(node, say.notMigrated.unknownMacro(name, isSure)),
      unlessDeclared: binding ? undefined : name,
    }
  })
}

function macroTypes({ analysis }: ParsedFile): Leftover[] {
  return analysis.imports.flatMap(({ name, from, specifier, binding }) => {
    if (!isMacroModule(from) || /^[$*]|^default$/.test(name)) return []
    if (!isSpentMacroModule(from) && !MACRO_TYPE.test(name)) return []
    return ofMacros(specifier, say.notMigrated.macroType(binding.name))
  })
}

const ofMacros = (node: Node, message: Message): Leftover => ({
  ...problemAt(node, message),
  kind: 'macro',
  dialect: 'reactivity-transform',
})

function removedExports({ analysis }: ParsedFile): Leftover[] {
  return usesOfVueExports(analysis).flatMap(({ name, node, holder }) => {
    const removed = REMOVED_EXPORTS.find((each) => each === name)
    if (!removed) return []
    const isImport = holder.type === 'ImportSpecifier'
    const isEarlyMacro = name === 'useContext' || name === 'defineEmit'
    const isUsed = isImport && analysis.bindingOf(holder.local)!.references.some(({ isType }) => !isType)
    return {
      kind: 'export',
      dialect: isEarlyMacro ? 'early-macros' : 'renamed-exports',
      ...problemAt(
        isImport ? analysis.parentOf(holder)! : node,
        (isUsed ? say.droppedSyntax : say.notMigrated).removedExport(removed),
      ),
    }
  })
}

/** A `useContext` that is not imported is rewritten only where it is used as Vue's was. This finds any other. */
function freeUseContext({ analysis, setupScript }: ParsedFile): Leftover[] {
  const [use] = setupScript ? analysis.globalReferences('useContext') : []
  if (!use) return []
  return [
    {
      ...ofMacros(use.node, say.notMigrated.useContext()),
      dialect: 'early-macros',
      unlessDeclared: 'useContext',
    },
  ]
}

function newestFeature(file: ParsedFile): Leftovers['needs'] {
  if (destructuredProps(file).size > 0) return { minor: 5, feature: 'destructured props' }
  const hasModel = file.setupScript && macroCalls(file.setupScript, ['defineModel']).length > 0
  return hasModel ? { minor: 4, feature: '`defineModel`' } : undefined
}

export function leftoversIn(file: ParsedFile): Leftovers {
  return {
    leftovers: [
      ...unknownMacros(file),
      ...macroTypes(file),
      ...removedExports(file),
      ...freeUseContext(file),
    ],
    needs: newestFeature(file),
  }
}
