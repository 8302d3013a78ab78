// An `sfcloom-ignore` comment speaks to sfcloom alone, so a build goes on as if the comment had not been written.
import * as say from '../messages/catalogue/index.js'
import { ADJUSTABLE_CODES } from '../messages/codes.js'
import { codesIn, cssWithoutIgnoreComments } from '../messages/ignore-comments.js'
import type { Pass } from './rewrite-pass.js'
import { endOfMatch, pastBlankRest, skipSpaces, skipSpacesBack, startOfOwnLine } from './text/layout.js'
import { between, textOf, type Span } from './text/spans.js'

/** Picks the `sfcloom-ignore` comments, and reports their unknown codes. */
function picked<Comment extends Span>(pass: Pass, comments: Comment[]): Comment[] {
  return comments.filter((comment) => {
    const codes = codesIn(textOf(pass.file.text, comment))
    for (const code of codes ?? [])
      if (!ADJUSTABLE_CODES.includes(code)) pass.report(comment, say.unknownCode(code, ADJUSTABLE_CODES))
    return codes
  })
}

/** Comments that have their lines to themselves take those lines along. Any other is given to `removeInline`. */
function strip(pass: Pass, comments: Span[], removeInline: (comment: Span) => void): void {
  const { text } = pass.file
  const rows: Span[][] = []
  for (const comment of picked(pass, comments)) {
    const row = rows.at(-1)
    if (row && skipSpaces(text, row.at(-1)!.end!) === comment.start) row.push(comment)
    else rows.push([comment])
  }
  for (const row of rows) {
    const [start, end] = [startOfOwnLine(text, row[0].start!), pastBlankRest(text, row.at(-1)!.end!)]
    if (start === undefined || end === undefined) row.forEach(removeInline)
    else pass.editor.remove(between(start, end))
  }
}

/** In a script, a comment keeps two tokens apart, and a line break inside it can end a statement. */
function removeFromScript({ file: { text }, editor }: Pass, comment: Span): void {
  const start = skipSpacesBack(text, comment.start!)
  const gap = /[\n\r\u2028\u2029]/.test(textOf(text, comment))
    ? '\n'
    : /\s/.test(text[comment.end!])
      ? ''
      : ' '
  editor.replace(between(start, comment.end!), gap)
}

function stripFromStyle(pass: Pass, content: Span): void {
  const css = textOf(pass.file.text, content)
  const blanked = cssWithoutIgnoreComments(css)
  for (let start = 0; start < css.length; start++) {
    if (css[start] === blanked[start]) continue
    const end = endOfMatch(/\/\*[^]*?\*\/|.*/y, css, start)!
    const [comment] = picked(pass, [between(content.start! + start, content.start! + end)])
    pass.editor.replace(comment, blanked.slice(start, end))
    start = end - 1
  }
}

export function stripIgnoreComments(pass: Pass): void {
  const { file, editor } = pass
  const { text, blocks } = file
  const { outline } = file.template
  const remove = (comment: Span) => editor.remove(comment)
  strip(pass, blocks.comments ?? [], remove)
  if (outline?.language === 'html') strip(pass, outline.comments, remove)
  // Pug's lines keep their numbers. A blank line would join a block of text above it, which `//-` ends.
  for (const comment of outline?.language === 'pug' ? picked(pass, outline.comments) : [])
    editor.replace(comment, (comment.followsText ? '//-' : '') + textOf(text, comment).replace(/.+/g, ''))
  for (const { comments } of file.scripts) strip(pass, comments, (comment) => removeFromScript(pass, comment))
  for (const { content } of blocks.styles) stripFromStyle(pass, content)
}
