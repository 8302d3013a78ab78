import * as say from '../../messages/catalogue/index.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { addProperties, optionNamed, optionsExpressions } from '../script/component-options.js'
import { insertAsFirstStatement, insertAtEnd } from '../script/new-lines.js'
import { removeAttribute, type Attribute } from '../sfc/blocks.js'

const OPTION = 'inheritAttrs: false'

/** `<template inherit-attrs="false">`, unless a script sets the option too. */
export function inheritAttrsFlag(file: ParsedFile): Attribute | undefined {
  const flag = file.blocks.template?.attributes.get('inherit-attrs')
  return flag?.value === 'false' && !optionNamed(file, 'inheritAttrs') ? flag : undefined
}

export function rewriteInheritAttrs(pass: Pass): void {
  const { file, editor } = pass
  const flag = inheritAttrsFlag(file)
  if (!flag) return
  removeAttribute(editor, flag)

  const { setupScript, plainScript, blocks } = file
  const { semicolon } = file.style
  const options = optionsExpressions(file).find(({ type }) => !type.endsWith('Declaration'))
  const hasDefaultExport = /\bexport\s+default\b|\bas\s+default\b/.test(file.text)
  if (options) addProperties(pass, options, [OPTION])
  else if (setupScript) insertAsFirstStatement(pass, setupScript, `defineOptions({ ${OPTION} })`)
  else if (plainScript && !hasDefaultExport)
    insertAtEnd(pass, plainScript, [[`export default { ${OPTION} }${semicolon}`]])
  else if (!blocks.script && !blocks.scriptSetup) {
    editor.prefix(blocks.template!.openingTag.start!, `<script>\nexport default { ${OPTION} }\n</script>\n\n`)
  } else {
    pass.report(flag, say.cannotRewrite.inheritAttrs())
  }
}
