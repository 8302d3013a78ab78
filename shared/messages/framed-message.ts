import type { Position } from '../source/source-file.js'

const WITH_FRAME = /^([^]*?)\n(?:\n(.*)\n)?(\d+ *\| {2}[^]*)$/
const CARET = /^(\d+) *\| {2}.*\n {3}\| {2}( *)\^/m

/** Vue's compilers often report in text alone: a sentence, then perhaps a file's name, and a code frame. */
export function readFramedMessage(text: string): { sentence: string; file?: string; position?: Position } {
  const [, sentence = text, file, frame = ''] = WITH_FRAME.exec(text) ?? []
  const caret = CARET.exec(frame)
  return { sentence, file, position: caret ? { line: Number(caret[1]), column: caret[2].length } : undefined }
}
