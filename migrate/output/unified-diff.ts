import { structuredPatch, type StructuredPatchHunk } from 'diff'
import type { Change } from '../rewrite-file.js'
import type { Paint } from './terminal.js'

// Finding the shortest diff takes time in the square of its length.
const MAX_CHANGED_LINES = 3000
const NO_FINAL_NEWLINE = '\\ No newline at end of file'

/** A diff that `git apply` and `patch -p1` accept. */
export function unifiedDiff(name: string, { before, after }: Change, paint: Paint): string {
  const isUtf8 = before.encoding === 'utf-8'
  const mark = isUtf8 && before.hasByteOrderMark ? '\uFEFF' : ''
  const lines = [
    paint('bold', `--- ${headerName(`a/${name}`)}`),
    paint('bold', `+++ ${headerName(`b/${name}`)}`),
    ...hunksBetween(mark + before.text, mark + after).flatMap((hunk) => formatHunk(hunk, paint)),
  ]
  if (isUtf8) return `${lines.join('\n')}\n`
  // Neither tool can patch UTF-16. As a comment its diff can be read, and does not spoil those of other files.
  const note = 'This file is UTF-16, which a patch cannot change. Use --write for it.'
  return [note, ...lines].map((line) => `# ${line}\n`).join('')
}

function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  const patch = structuredPatch('', '', before, after, '', '', {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  })
  if (patch) return patch.hunks
  const [removed, added] = [allLines('-', before), allLines('+', after)]
  const count = (lines: string[]) => lines.filter((line) => line !== NO_FINAL_NEWLINE).length
  return [
    {
      oldStart: 1,
      oldLines: count(removed),
      newStart: 1,
      newLines: count(added),
      lines: [...removed, ...added],
    },
  ]
}

function allLines(sign: string, text: string): string[] {
  const lines = text.split('\n').map((line) => sign + line)
  return lines.at(-1) === sign ? lines.slice(0, -1) : [...lines, NO_FINAL_NEWLINE]
}

function formatHunk(
  { oldStart, oldLines, newStart, newLines, lines }: StructuredPatchHunk,
  paint: Paint,
): string[] {
  // An empty range is named by the line before it.
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`
  return [
    paint('cyan', `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`),
    ...lines.map((line) =>
      line[0] === '+' ? paint('green', line) : line[0] === '-' ? paint('red', line) : line,
    ),
  ]
}

/** Spelt as git does: quoted if it has odd characters, and ended by a tab if it has a space. */
function headerName(name: string): string {
  const escaped = name.replace(/["\\]|(?=\p{ASCII})\p{Control}/gu, (character) =>
    '"\\'.includes(character)
      ? `\\${character}`
      : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  )
  if (escaped !== name) return `"${escaped}"`
  return name.includes(' ') ? `${name}\t` : name
}
