import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from 'diff'
import type { Change } from '../plan-file.js'

// Finding the shortest diff takes time in the square of its length.
const MAX_CHANGED_LINES = 3000

/** A diff that `git apply` and `patch -p1` accept. */
export function unifiedDiff(name: string, { before, after }: Change): string {
  const mark = before.encoding === 'utf-8' && before.hasByteOrderMark ? '\uFEFF' : ''
  const [from, to] = [mark + before.text, mark + after]
  // `patch` ends a name at its first space, unless a tab and a label follow the name.
  const labels = name.includes(' ') ? ['before', 'after'] : []
  const files = {
    oldFileName: `a/${name}`,
    newFileName: `b/${name}`,
    oldHeader: labels[0],
    newHeader: labels[1],
  }
  const hunks = hunksBetween(from, to, MAX_CHANGED_LINES) ?? replacingAll(from, to)
  const diff = formatPatch({ ...files, hunks }, FILE_HEADERS_ONLY)
  if (before.encoding === 'utf-8') return diff
  // As a comment, the diff can be read and does not spoil the diffs of other files.
  return `This file is UTF-16, which a patch cannot change. Use --write for it.\n${diff}`.replace(
    /[^\n]*\n/g,
    '# $&',
  )
}

const hunksBetween = (from: string, to: string, maxEditLength = Infinity) =>
  structuredPatch('', '', from, to, '', '', { context: 3, maxEditLength })?.hunks

function replacingAll(from: string, to: string) {
  const [[removed], [added]] = [hunksBetween(from, '')!, hunksBetween('', to)!]
  return [{ ...removed, newLines: added.newLines, lines: [...removed.lines, ...added.lines] }]
}
