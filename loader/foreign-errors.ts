import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import type { Compilation, NormalModule, WebpackError } from 'webpack'
import { templateLocator } from '../shared/block-modules.js'
import { formatDiagnostic, isOverflow, Report, TOO_DEEP } from '../shared/diagnostics.js'
import type { Position, SourceFile } from '../shared/source-file.js'
import { FILE_START } from '../shared/source-maps.js'
import { readBlockQuery, splitResource } from './requests.js'
import type { Session } from './session.js'

/** How each preprocessor's loader words an error, and the number of its first column. */
const WORDINGS: [pattern: RegExp, firstColumn: number][] = [
  // Sass
  [/^(?<reason>[^]+?)\n[ \d]*[╷,┌][^]*?\n +(?<file>\S.*?) (?<line>\d+):(?<column>\d+) {2}\S/, 1],
  // Less
  [/(?<reason>.+)\n\s+Error in (?<file>.+) \(line (?<line>\d+), column (?<column>\d+)\)/, 0],
  // Stylus and Pug
  [/^(?:Error: )?(?<file>.+?):(?<line>\d+)(?::(?<column>\d+))?\n[^]*?\n\n(?<reason>.+)/, 1],
  // postcss-loader
  [/SyntaxError\s+\((?<line>\d+):(?<column>\d+)\) (?:[\w-]+: )?(?<file>.+?\.\w+) (?<reason>.+)/, 1],
]
const OWN_WORDING = /:\d+:\d+: /

/** Gives the errors of a block's preprocessor the form of sfcloom's own, and drops those that they caused. */
export function tidyForeignErrors(compilation: Compilation, session: Session): void {
  const explained = new Set<string>()
  const tidied = new Set<Error>()
  for (const error of compilation.errors as WebpackError[]) {
    const resource = resourceOf(error)
    const cause = (error as { error?: Error }).error
    if (!resource || !cause || /^Execution of module code/.test(cause.message)) continue
    if (error.name !== 'ModuleBuildError' && error.name !== 'ModuleParseError') continue
    const message = explained.has(resource) ? undefined : reword(cause.message, resource, session)
    if (!message) continue
    explained.add(resource)
    tidied.add(Object.assign(error, { message, details: undefined, stack: '' }))
  }
  // mini-css-extract-plugin runs the failed module, and stylus-loader explains a missing file twice.
  const isEcho = (error: Error): boolean =>
    explained.has(resourceOf(error) ?? '') &&
    !tidied.has(error) &&
    !OWN_WORDING.test(error.message.split('\n')[1] ?? '')
  if (explained.size > 0) compilation.errors = compilation.errors.filter((error) => !isEcho(error))
}

function resourceOf(error: Error): string | undefined {
  const resource = (error as { module?: NormalModule }).module?.resource
  return resource?.includes('?vue&type=') ? resource : undefined
}

function reword(text: string, resource: string, session: Session): string | undefined {
  const { file: blockFile, query } = splitResource(resource)
  const type = readBlockQuery(query)?.type
  const plain = stripVTControlCharacters(text)
  // On webpack 4, mini-css-extract-plugin throws sfcloom's own error again, with a stack.
  const rethrown = /^Module Error \(from .*\):\n(.+:\d+:\d+: [^]*)/.exec(plain)?.[1]
  if (rethrown) return rethrown

  const { disk, root } = session.workspace
  const format = (message: string, source: SourceFile, position: Position): string => {
    const report = new Report(root)
    report.error(message, source, position)
    return formatDiagnostic(report.diagnostics[0])
  }

  const own = disk.read(blockFile)
  // webpack's parser gives up on generated code sooner than Vue's compiler does on the template.
  if (own && isOverflow(plain)) return format(TOO_DEEP, own, FILE_START)
  if (type !== 'style' && type !== 'template') return undefined

  // css-loader gives no position for an `@import` that it cannot find.
  const missing = /^Can't resolve '(.+?)' in /.exec(plain)?.[1]
  if (missing && own?.text.includes(missing)) {
    const message = `"${missing}" cannot be found. Correct the path of this @import, or create the file.`
    return format(message, own, own.positionAt(own.text.lastIndexOf(missing)))
  }

  for (const [pattern, firstColumn] of WORDINGS) {
    const found = pattern.exec(plain)?.groups
    if (!found) continue
    const file = found.file.startsWith('file:') ? fileURLToPath(found.file) : path.resolve(found.file)
    const source = disk.read(file)
    if (!source) continue
    let position: Position = {
      line: Number(found.line),
      column: Number(found.column ?? firstColumn) - firstColumn,
    }
    // A style was padded to its place in the file. A template was not, since it may be whitespace that counts.
    const template = type === 'template' && session.handedOver.get(file + query)?.loaded?.component.template
    if (template) position = templateLocator(template, source)(position)
    return format(found.reason.replace(/^\w*Error: /, ''), source, position)
  }
}
