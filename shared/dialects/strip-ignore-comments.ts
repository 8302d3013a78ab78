// An `sfcloom-ignore` comment speaks to sfcloom alone, so a build goes on as if the comment had not been written.
import * as say from '../messages/catalogue/index.js'
import { ADJUSTABLE_CODES } from '../messages/codes.js'
import { codesIn, cssWithoutIgnoreComments } from '../messages/ignore-comments.js'
import type { Edit } from './edit.js'
import { endOfMatch, pastBlankRest, skipSpaces, skipSpacesBack, startOfOwnLine } from './text/layout.js'
import { between, textOf, type Span } from './text/spans.js'

/** Picks the `sfcloom-ignore` comments, and reports their unknown codes. */
function picked<Comment extends Span>(edit: Edit, comments: Comment[]): Comment[] {
  return comments.filter((comment) => {
    const codes = codesIn(textOf(edit.file.text, comment))
    for (const code of codes ?? [])
      if (!ADJUSTABLE_CODES.includes(code)) edit.report(comment, say.unknownCode(code, ADJUSTABLE_CODES))
    return codes
  })
}

/** Comments that have their lines to themselves take those lines along. The others go to `removeInline`. */
function strip(edit: Edit, comments: Span[], removeInline: (comment: Span) => void): void {
  const { text } = edit.file
  const rows: Span[][] = []
  for (const comment of picked(edit, comments)) {
    const row = rows.at(-1)
    if (row && skipSpaces(text, row.at(-1)!.end!) === comment.start) row.push(comment)
    else rows.push([comment])
  }
  for (const row of rows) {
    const [start, end] = [startOfOwnLine(text, row[0].start!), pastBlankRest(text, row.at(-1)!.end!)]
    if (start === undefined || end === undefined) row.forEach(removeInline)
    else edit.editor.remove(between(start, end))
  }
}

/** In a script, a comment keeps two tokens apart, and a line break inside it can end a statement. */
function removeFromScript({ file: { text }, editor }: Edit, comment: Span): void {
  const start = skipSpacesBack(text, comment.start!)
  const gap = /[\n\r\u2028\u2029]/.test(textOf(text, comment))
    ? '\n'
    : /\s/.test(text[comment.end!])
      ? ''
      : ' '
  editor.replace(between(start, comment.end!), gap)
}

function stripFromStyle(edit: Edit, content: Span): void {
  const css = textOf(edit.file.text, content)
  const blanked = cssWithoutIgnoreComments(css)
  for (let start = 0; start < css.length; start++) {
    if (css[start] === blanked[start]) continue
    const end = endOfMatch(/\/\*[^]*?\*\/|.*/y, css, start)!
    const [comment] = picked(edit, [between(content.start! + start, content.start! + end)])
    edit.editor.replace(comment, blanked.slice(start, end))
    start = end - 1
  }
}

export function stripIgnoreComments(edit: Edit): void {
  const { file, editor } = edit
  const { text, blocks } = file
  const { outline } = file.template
  const remove = (comment: Span) => editor.remove(comment)
  strip(edit, blocks.comments ?? [], remove)
  if (outline?.language === 'html') strip(edit, outline.comments, remove)
  // Pug's lines keep their numbers. A blank line would join a block of text above it, which `//-` ends.
  for (const comment of outline?.language === 'pug' ? picked(edit, outline.comments) : [])
    editor.replace(comment, (comment.followsText ? '//-' : '') + textOf(text, comment).replace(/.+/g, ''))
  for (const { comments } of file.scripts) strip(edit, comments, (comment) => removeFromScript(edit, comment))
  for (const { content } of blocks.styles) stripFromStyle(edit, content)
}
