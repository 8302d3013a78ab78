import type { SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { readFramedMessage } from '../../messages/framed-message.js'
import type { Message } from '../../messages/message.js'
import { explain, StepError, textOf } from '../../messages/thrown.js'
import type { Cause, LostType } from '../../prop-types/lost-types.js'
import { relativePath } from '../../source/paths.js'
import { FILE_START } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import type { ModernSource } from '../modern-source.js'

const MACRO = /^(withDefaults|define(Props|Emits|Expose|Options|Slots|Model))$/

export function reportScriptError(
  thrown: unknown,
  descriptor: SFCDescriptor,
  source: ModernSource,
  task: CompileTask,
): void {
  if (!(thrown instanceof StepError))
    return reportScriptMessage((text) => explain(text, withWayOut), textOf(thrown), descriptor, source, task)
  const typeFile = thrown.file && task.inputs.read(thrown.file)
  if (typeFile) task.report.add(thrown.reason, typeFile, thrown.position ?? FILE_START)
  else if (thrown.position) source.add(thrown.reason, source.current.offsetAt(thrown.position))
  else source.add(thrown.reason, (descriptor.scriptSetup ?? descriptor.script)!.loc.start.offset)
}

export function reportScriptMessage(
  word: (sentence: string) => Message,
  text: string,
  descriptor: SFCDescriptor,
  source: ModernSource,
  { inputs, report }: CompileTask,
): void {
  const { sentence, file, position } = readFramedMessage(text)
  // Vue announces experimental features through the same channel. `reportImportedMacros` sees to the rest.
  if (/experimental +(proposal|feature)|no longer needs to be imported/.test(sentence)) return

  const message = word(sentence.replace(/^\[@?vue\/compiler-sfc\] /, '').replace(/ \(\d+:\d+\)$/, ''))
  const typeFile = file && file !== descriptor.filename ? inputs.read(file) : undefined
  if (typeFile && position) {
    report.add(message, typeFile, typeFile.positionAt(typeFile.offsetAt(position)))
  } else {
    const block = (descriptor.scriptSetup ?? descriptor.script)!
    source.add(message, position ? source.current.offsetAt(position) : block.loc.start.offset)
  }
}

export function reportLostType(
  { prop, cause, file, key, call, isOwnMistake }: LostType,
  { filename, script, scriptSetup }: SFCDescriptor,
  source: ModernSource,
  { inputs, report, settings }: CompileTask,
): void {
  const message = describeLoss(prop, cause, isOwnMistake ? say.lostPropType : say.untypedProp, settings.root)
  const { start, end } = key ?? {}
  const typeFile = file && file !== filename ? inputs.read(file) : undefined
  if (typeFile && typeof start === 'number') return report.add(message, typeFile, typeFile.positionAt(start))
  // Offsets count from the start of a block, and a node does not say which of the two it is from.
  const block = [scriptSetup, script].find(
    (each) => typeof start === 'number' && each?.content.slice(start, end!).includes(prop),
  )
  source.add(message, block ? block.loc.start.offset + start! : scriptSetup!.loc.start.offset + call.start!)
}

function describeLoss(
  prop: string,
  cause: Cause,
  word: typeof say.lostPropType | typeof say.untypedProp,
  root: string,
): Message {
  if (cause.kind === 'syntax') return word.syntax(prop, relativePath(root, cause.file))
  const importer = relativePath(root, cause.importer)
  return cause.kind === 'module'
    ? word.module(prop, cause.specifier, importer)
    : word.exported(prop, cause.specifier, importer, cause.name)
}

/** Vue says this once in a process, with no place, and never under `NODE_ENV=production`. */
export function reportImportedMacros(
  { scriptSetupAst = [], loc }: SFCScriptBlock,
  source: ModernSource,
): void {
  for (const node of scriptSetupAst) {
    if (node.type !== 'ImportDeclaration' || node.source.value !== 'vue') continue
    for (const { local, start } of node.specifiers)
      if (MACRO.test(local.name))
        source.add(say.deprecatedSyntax.importedMacro(local.name), loc.start.offset + start!)
  }
}

function withWayOut(text: string): Message {
  if (text.includes('parser plugin(s): "jsx"')) return say.compileError.jsx()
  return text.startsWith('Failed to resolve import source')
    ? say.fileNotFound.types(text)
    : say.compileError.asGiven(text)
}
