import type { ParsedFile } from '../parsed-file.js'
import { between, coveredBy, spansOf, type Span } from '../text/spans.js'

/** The starts of the lines in a span whose indentation is only layout: not blank, and not part of a string. */
export function indentableLines({ text, analysis }: ParsedFile, span: Span): number[] {
  const strings = analysis.nodesOfType('TemplateElement', 'StringLiteral')
  // A line that starts with a template's `${` or closing quote is still inside it.
  const isInString = coveredBy(strings.map(({ start, end }) => between(start! + 1, end! + 1)))
  const starts = spansOf(/\n(?=[ \t]*\S)/g, text, span).map(({ end }) => end!)
  return starts.filter((start) => !isInString(start))
}
