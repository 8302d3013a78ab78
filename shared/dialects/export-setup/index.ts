import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from '../contract.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { listedName, propertyNamed } from '../script/nodes.js'
import { removeAttribute, replaceAttribute } from '../sfc/blocks.js'
import { isVariableName } from '../text/spelling.js'
import { exportsInDoubt } from '../vue-macros/ambiguous-exports.js'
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

function refuseMistakes(pass: Pass, { parameters, exports, options }: EarlySetup): void {
  const { file } = pass
  if (parameters.mistake) pass.report(setupArguments(file)!, say.cannotRewrite.setupValue(parameters.mistake))
  const [, secondDefault] = file.analysis.nodesOfType('ExportDefaultDeclaration')
  if (secondDefault) pass.report(secondDefault, say.cannotRewrite.secondDefault())
  const listed = file.analysis
    .nodesOfType('ExportSpecifier')
    .find(({ exported }) => listedName(exported) === 'default')
  if (listed) pass.report(listed, say.cannotRewrite.listedDefault())
  for (const { name, node, from } of exports) {
    if (from && !isVariableName(name)) pass.report(node, say.cannotRewrite.exportName(name))
  }
  const second = options && propertyNamed(options, 'setup')
  if (second) pass.report(second, say.cannotRewrite.secondSetup())
}

export function rewriteInPasses(draft: Draft): void {
  if (!find(draft.file, draft.options)) return
  const setup = readEarlySetup(draft.file)
  if (!draft.run((pass) => refuseMistakes(pass, setup))) return
  const attributeOf = ({ file }: Pass) => file.blocks.scriptSetup!.attributes.get('setup')!

  if (!fitsScriptSetup(draft.file, setup)) {
    draft.run((pass) => hideNamesOfReExports(pass, setup))
    draft.run((pass) => {
      removeAttribute(pass.editor, attributeOf(pass))
      new SetupFunctionForm(pass, readEarlySetup(pass.file)).write(
        draft.options.dialects.includes('unprefixed-directives'),
      )
    })
    // Names can clash once the two scripts are one. Parsing the result throws an error with the place.
    return void draft.file.scripts
  }
  draft.run((pass) => hidePrivateNames(pass, setup))
  const isWritten = draft.run((pass) => {
    replaceAttribute(pass.editor, attributeOf(pass), 'setup')
    new ScriptSetupForm(pass, readEarlySetup(pass.file)).write()
  })
  const names = [
    ...setup.parameters.names,
    ...[setup.declared.props, setup.declared.emit].flatMap((declared) => declared?.name ?? []),
  ]
  if (isWritten && names.length > 0) draft.run((pass) => hoistParameters(pass, names))
}
