import type { ExportAllDeclaration, ExportDefaultDeclaration, Node, ObjectExpression } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { defaultExportOf, optionsLiteral } from '../script/component-options.js'
import { unwrap } from '../script/nodes.js'
import type { Script } from '../script/parse.js'
import { vueFunctionCalledBy } from '../script/vue-exports.js'
import { readDeclaredTypes, type DeclaredTypes } from './declared-types.js'
import { readExports, valueExports, type Export } from './exports.js'
import { readParameters, type Parameters } from './parameters.js'

/** What an export-style `<script setup>` says. */
export interface EarlySetup {
  script: Script
  parameters: Parameters
  exports: Export[]
  stars: ExportAllDeclaration[]
  declared: DeclaredTypes
  /** It may stand in the plain script or in `<script setup>`. */
  defaultExport?: ExportDefaultDeclaration
  /** The default export, if it is an object literal. */
  options?: ObjectExpression
  /** Whether `<script setup>` has a top-level `await`. */
  isAsync: boolean
}

/** A `defineComponent` that is not Vue's may add to the options, so its call has to stay. */
function isWrappedByProject({ analysis }: ParsedFile, expression: Node | undefined): boolean {
  const call = expression && unwrap(expression)
  return call?.type === 'CallExpression' && !vueFunctionCalledBy(analysis, call)
}

export function readEarlySetup(file: ParsedFile): EarlySetup {
  const { analysis } = file
  const script = file.setupScript!
  const parameters = readParameters(file)
  const defaultExport = defaultExportOf(script) ?? defaultExportOf(file.plainScript)
  const waits = analysis
    .nodesOfType('AwaitExpression', 'ForOfStatement')
    .filter((node) => node.type === 'AwaitExpression' || node.await)
  return {
    script,
    parameters,
    exports: readExports(file),
    stars: valueExports(file).filter((node) => node.type === 'ExportAllDeclaration'),
    declared: readDeclaredTypes(file, parameters),
    defaultExport,
    options: isWrappedByProject(file, defaultExport?.declaration)
      ? undefined
      : optionsLiteral(defaultExport?.declaration),
    isAsync: waits.some(
      (node) => file.scriptAt(node) === script && !analysis.scopeOf(node).nearest('closure'),
    ),
  }
}
