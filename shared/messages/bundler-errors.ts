// Some mistakes only the bundler finds, and it counts their place in code that the user has never seen.
import type { Position, SourceFile } from '../source/source-file.js'
import * as say from './catalogue/index.js'
import type { Diagnostic } from './diagnostic.js'
import { errorAt } from './report.js'

/** An import, an asset or a `url()` that leads to no file. Its place is found by the text. */
export function placeMissingImport(
  request: string,
  source: SourceFile,
  root: string,
): Diagnostic | undefined {
  // Vue takes `~` from an asset's URL, and css-loader adds `./` to one.
  const name = `~?(?:\\./)?${request.replace(/^\.\//, '').replace(/\W/g, '\\$&')}`
  const [offset] = [`(?<=["'(])${name}(?=["')#?])`, `(?<=["'\\s,=])${name}(?=["'\\s,>])`]
    .map((pattern) => source.text.search(new RegExp(pattern)))
    .filter((found) => found >= 0)
  const message = say.fileNotFound.module(request)
  return offset === undefined ? undefined : errorAt(message, source, source.positionAt(offset), root)
}

export interface SyntaxFault {
  reason: string
  /** In the compiled code. */
  position: Position
}

/** Reads what esbuild, Babel or webpack's parser threw. */
export function readSyntaxError(thrown: object): SyntaxFault | undefined {
  const { name, message, loc, errors } = thrown as Error & {
    loc?: Position
    errors?: { text: string; location?: Position }[]
  }
  if (errors?.[0]?.location) return { reason: errors[0].text, position: errors[0].location }
  if (name !== 'SyntaxError' || !loc?.line) return undefined
  return { reason: message.split('\n')[0].replace(/^.*\.vue\S*: | \(\d+:\d+\):?$/g, ''), position: loc }
}
