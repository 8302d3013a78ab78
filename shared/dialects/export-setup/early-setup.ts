import type { ExportAllDeclaration, ExportDefaultDeclaration, ObjectExpression } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { defaultExportOf, optionsLiteral } from '../script/component-options.js'
import type { Script } from '../script/parse.js'
import { readDeclaredTypes, type DeclaredTypes } from './declared-types.js'
import { readExports, starExports, type Export } from './exports.js'
import { readParameters, type Parameters } from './parameters.js'

/** What an export-style `<script setup>` says. */
export interface EarlySetup {
  script: Script
  parameters: Parameters
  exports: Export[]
  stars: ExportAllDeclaration[]
  declared: DeclaredTypes
  /** In either script. */
  defaultExport?: ExportDefaultDeclaration
  /** The default export, if it is written out. */
  options?: ObjectExpression
  /** Whether it has a top-level `await`. */
  isAsync: boolean
}

export function readEarlySetup(file: ParsedFile): EarlySetup {
  const { analysis } = file
  const script = file.setupScript!
  const parameters = readParameters(file)
  const defaultExport = defaultExportOf(script) ?? defaultExportOf(file.plainScript)
  const waits = [
    ...analysis.nodesOfType('AwaitExpression'),
    ...analysis.nodesOfType('ForOfStatement').filter((loop) => loop.await),
  ]
  return {
    script,
    parameters,
    exports: readExports(file),
    stars: starExports(file),
    declared: readDeclaredTypes(file, parameters),
    defaultExport,
    options: optionsLiteral(defaultExport?.declaration),
    isAsync: waits.some(
      (node) => file.scriptAt(node) === script && !analysis.scopeOf(node).nearest('closure'),
    ),
  }
}
