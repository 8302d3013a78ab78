import type { RewriteOptions } from '../contract.js'
import type { Sighting } from '../dialect.js'
import type { Draft } from '../draft.js'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { listedName, propertyNamed } from '../script/nodes.js'
import { removeAttribute, replaceAttribute } from '../sfc/blocks.js'
import { isVariableName } from '../text/spelling.js'
import { exportsInDoubt } from '../vue-macros/exports.js'
import { fitsScriptSetup } from './choose-form.js'
import { readEarlySetup, type EarlySetup } from './early-setup.js'
import { isValueExport } from './exports.js'
import { hoistParameters } from './hoist-parameters.js'
import { readParameters, setupArguments } from './parameters.js'
import { hideNamesOfReExports, hidePrivateNames } from './private-names.js'
import { ScriptSetupForm } from './script-setup-form.js'
import { SetupFunctionForm } from './setup-function-form.js'

export const findLookAlikes = exportsInDoubt

export function find(file: ParsedFile, options: RewriteOptions): Sighting | undefined {
  if (!file.setupScript || exportsInDoubt(file, options).length > 0) return undefined
  const statement = file.setupScript.program.body.find(isValueExport)
  if (statement)
    return { syntax: 'An `export` in `<script setup>`', offset: statement.start!, severity: 'error' }
  const attribute = setupArguments(file)
  if (!attribute) return undefined
  const isUsed = readParameters(file).names.some((name) => {
    const declarator = file.analysis.topScope.lookUp(name)?.declarations[0]
    return declarator
      ? readEarlySetup(file).declared.statements.length > 0
      : file.analysis.globalReferences(name).length > 0
  })
  return {
    syntax: 'A value on the `setup` attribute',
    offset: attribute.start!,
    severity: isUsed ? 'error' : 'warning',
  }
}

function refuseMistakes(edit: Edit, { parameters, exports, options }: EarlySetup): void {
  const { file } = edit
  if (parameters.mistake) {
    edit.refuse(
      setupArguments(file)!,
      `The value of \`setup\` has to be a parameter list, such as \`props, { emit }\`: ${parameters.mistake}`,
    )
  }
  const [, secondDefault] = file.analysis.nodesOfType('ExportDefaultDeclaration')
  if (secondDefault) edit.refuse(secondDefault, 'This component has a default export already. Merge the two.')
  const listed = file.analysis
    .nodesOfType('ExportSpecifier')
    .find(({ exported }) => listedName(exported) === 'default')
  if (listed) edit.refuse(listed, "Write the component's options as `export default …`.")
  for (const { name, node, from } of exports) {
    if (from && !isVariableName(name))
      edit.refuse(node, `No variable can be named \`${name}\`. Export this under another name.`)
  }
  const second = options && propertyNamed(options, 'setup')
  if (second) edit.refuse(second, '`<script setup>` is the `setup` of this component. Move this code there.')
}

export function rewrite(draft: Draft): void {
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
