import type { SFCDescriptor } from '@vue/compiler-sfc'
import { readFramedMessage } from '../../messages/framed-message.js'
import { ForeignError, messageOf } from '../../messages/report.js'
import { relativePath } from '../../source/paths.js'
import type { Cause, LostType } from '../../prop-types/lost-types.js'
import { FILE_START } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import type { ModernSource } from '../modern-source.js'

const CHECK_THE_PATH = "Check the path, and that tsconfig's `paths` or the bundler's aliases cover it."

export function reportScriptError(
  thrown: unknown,
  descriptor: SFCDescriptor,
  source: ModernSource,
  task: CompileTask,
): void {
  const typeFile = thrown instanceof ForeignError && thrown.file && task.inputs.read(thrown.file)
  if (typeFile) task.report.error(thrown.message, typeFile, thrown.position ?? FILE_START)
  else reportScriptMessage('error', messageOf(thrown), descriptor, source, task)
}

export function reportScriptMessage(
  severity: 'error' | 'warning',
  text: string,
  descriptor: SFCDescriptor,
  source: ModernSource,
  { inputs, report }: CompileTask,
): void {
  const { sentence, file, position } = readFramedMessage(text)
  // Vue announces experimental features through the same channel.
  if (/experimental +(proposal|feature)/.test(sentence)) return
  const message = withWayOut(sentence.replace(/^\[@?vue\/compiler-sfc\] /, '').replace(/ \(\d+:\d+\)$/, ''))
  const typeFile = file && file !== descriptor.filename ? inputs.read(file) : undefined
  if (typeFile && position) {
    report.add(severity, message, typeFile, typeFile.positionAt(typeFile.offsetAt(position)))
  } else {
    const block = (descriptor.scriptSetup ?? descriptor.script)!
    source.add(severity, message, position ? source.current.offsetAt(position) : block.loc.start.offset)
  }
}

export function reportLostType(
  { prop, cause, file, key, call, isOwnMistake }: LostType,
  { filename, script, scriptSetup }: SFCDescriptor,
  source: ModernSource,
  { inputs, report, settings }: CompileTask,
): void {
  const message =
    `The prop "${prop}" has no runtime type, so Vue will neither check it nor cast it to a boolean. ` +
    `${explain(cause, settings.root)} To accept this, put /* @vue-ignore */ before the prop's type.`
  const severity = isOwnMistake ? 'error' : 'warning'
  const { start, end } = key ?? {}
  const typeFile = file && file !== filename ? inputs.read(file) : undefined
  if (typeFile && typeof start === 'number')
    return report.add(severity, message, typeFile, typeFile.positionAt(start))
  // Offsets count from the start of a block, and a node does not say which of the two it is from.
  const block = [scriptSetup, script].find(
    (each) => typeof start === 'number' && each?.content.slice(start, end!).includes(prop),
  )
  source.add(
    severity,
    message,
    block ? block.loc.start.offset + start! : scriptSetup!.loc.start.offset + call.start!,
  )
}

function explain(cause: Cause, root: string): string {
  if (cause.kind === 'syntax')
    return `${relativePath(root, cause.file)} cannot be parsed: correct its syntax.`
  const module = `"${cause.specifier}", which ${relativePath(root, cause.importer)} imports`
  return cause.kind === 'module'
    ? `No types can be found for ${module}. ${CHECK_THE_PATH}`
    : `Vue finds no type \`${cause.name}\` in ${module}. Check the name, and import it by that name from the file that declares it.`
}

function withWayOut(message: string): string {
  if (message.includes('parser plugin(s): "jsx"')) return 'This is JSX. Give the <script> lang="jsx".'
  if (!message.startsWith('Failed to resolve import source')) return message
  return `${message} ${CHECK_THE_PATH}`
}
