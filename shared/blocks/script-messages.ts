import type { SFCDescriptor } from '@vue/compiler-sfc'
import type { Compilation } from '../compilation.js'
import { ForeignError, messageOf } from '../diagnostics.js'
import { FILE_START } from '../source-maps.js'
import type { ModernSource } from '../modern-source.js'
import { readFramedMessage } from './framed-message.js'

export function reportScriptError(
  thrown: unknown,
  descriptor: SFCDescriptor,
  source: ModernSource,
  compilation: Compilation,
): void {
  const typeFile = thrown instanceof ForeignError && thrown.file && compilation.inputs.read(thrown.file)
  if (typeFile) compilation.report.error(thrown.message, typeFile, thrown.position ?? FILE_START)
  else reportScriptMessage('error', messageOf(thrown), descriptor, source, compilation)
}

export function reportScriptMessage(
  severity: 'error' | 'warning',
  text: string,
  descriptor: SFCDescriptor,
  source: ModernSource,
  { inputs, report }: Compilation,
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

function withWayOut(message: string): string {
  if (!message.startsWith('Failed to resolve import source')) return message
  return `${message} Check the path, and that tsconfig's \`paths\` or the bundler's aliases cover it.`
}
