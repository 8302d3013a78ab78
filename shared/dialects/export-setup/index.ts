import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from '../contract.js'
import type { Draft } from '../draft.js'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { listedName, propertyNamed } from '../script/nodes.js'
import { removeAttribute, replaceAttribute } from '../sfc/blocks.js'
import { isVariableName } from '../text/spelling.js'
import { exportsInDoubt } from '../vue-macros/exports.js'
import { fitsScriptSetup } from './choose-form.js'
import { readEarlySetup, type EarlySetup } from './early-setup.js'
import { valueExports } from './exports.js'
import { hoistParameters } from './hoist-parameters.js'
import { readParameters, setupArguments } from './parameters.js'
import { hideNamesOfReExports, hidePrivateNames } from './private-names.js'
import { ScriptSetupForm } from './script-setup-form.js'
import { SetupFunctionForm } from './setup-function-form.js'

export const findLookAlikes = exportsInDoubt

export function find(file: ParsedFile, options: RewriteOptions): Problem | undefined {
  if (!file.setupScript || exportsInDoubt(file, options).length > 0) return undefined
  const [statement] = valueExports(file)
  if (statement) return problemAt(statement, say.droppedSyntax.setupExport())
  const attribute = setupArguments(file)
  if (!attribute) return undefined
  const isUsed = readParameters(file).names.some((name) => {
    const declarator = file.analysis.topScope.lookUp(name)?.declarations[0]
    return declarator
      ? readEarlySetup(file).declared.statements.length > 0
      : file.analysis.globalReferences(name).length > 0
  })
  return problemAt(attribute, (isUsed ? say.droppedSyntax : say.suspectSyntax).setupValue())
}

function refuseMistakes(edit: Edit, { parameters, exports, options }: EarlySetup): void {
  const { file } = edit
  if (parameters.mistake) edit.report(setupArguments(file)!, say.cannotRewrite.setupValue(parameters.mistake))
  const [, secondDefault] = file.analysis.nodesOfType('ExportDefaultDeclaration')
  if (secondDefault) edit.report(secondDefault, say.cannotRewrite.secondDefault())
  const listed = file.analysis
    .nodesOfType('ExportSpecifier')
    .find(({ exported }) => listedName(exported) === 'default')
  if (listed) edit.report(listed, say.cannotRewrite.listedDefault())
  for (const { name, node, from } of exports) {
    if (from && !isVariableName(name)) edit.report(node, say.cannotRewrite.exportName(name))
  }
  const second = options && propertyNamed(options, 'setup')
  if (second) edit.report(second, say.cannotRewrite.secondSetup())
}

export function rewriteInPasses(draft: Draft): void {
  if (!find(draft.file, draft.options)) return
  const setup = readEarlySetup(draft.file)
  if (!draft.edit((edit) => refuseMistakes(edit, setup))) return
  const attributeOf = ({ file }: Edit) => file.blocks.scriptSetup!.attributes.get('setup')!

  if (!fitsScriptSetup(draft.file, setup)) {
    draft.edit((edit) => hideNamesOfReExports(edit, setup))
    draft.edit((edit) => {
      removeAttribute(edit.editor, attributeOf(edit))
      new SetupFunctionForm(edit, readEarlySetup(edit.file)).write(
        draft.options.dialects.includes('unprefixed-directives'),
      )
    })
    // Merging scopes can make names clash. This throws then, with the place.
    return void draft.file.scripts
  }
  draft.edit((edit) => hidePrivateNames(edit, setup))
  const isWritten = draft.edit((edit) => {
    replaceAttribute(edit.editor, attributeOf(edit), 'setup')
    new ScriptSetupForm(edit, readEarlySetup(edit.file)).write()
  })
  const names = [
    ...setup.parameters.names,
    ...[setup.declared.props, setup.declared.emit].flatMap((declared) => declared?.name ?? []),
  ]
  if (isWritten && names.length > 0) draft.edit((edit) => hoistParameters(edit, names))
}
