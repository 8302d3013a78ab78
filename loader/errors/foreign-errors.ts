import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import type { Compilation, NormalModule, WebpackError } from 'webpack'
import {
  type Block,
  errorAt,
  explain,
  formatDiagnostic,
  type Message,
  readSyntaxError,
  say,
} from '../../shared/index.js'
import { FILE_START, type Position, type SourceFile } from '../../shared/source/index.js'
import { type BlockQuery, readBlockQuery, splitResource } from '../routing/requests.js'
import { type HandOver, handOverKey, type WebpackState } from '../state.js'

/** How each preprocessor's loader words an error, and the number of its first column. */
const WORDINGS: [pattern: RegExp, firstColumn: number][] = [
  // Sass
  [/^(?<reason>[^]+?)\n[ \d]*[╷,┌][^]*?\n +(?<file>\S.*?) (?<line>\d+):(?<column>\d+) {2}\S/, 1],
  // Less
  [/(?<reason>.+)\n\s+Error in (?<file>.+) \(line (?<line>\d+), column (?<column>\d+)\)/, 0],
  // Stylus and Pug
  [/^(?:Error: )?(?<file>.+?):(?<line>\d+)(?::(?<column>\d+))?\n[^]*?\n\n(?<reason>.+)/, 1],
  // An include that Pug cannot find
  [/ENOENT: (?<reason>.+)\n +at (?<file>.+) line (?<line>\d+)/, 1],
  // postcss-loader
  [/SyntaxError\s+\((?<line>\d+):(?<column>\d+)\) (?:[\w-]+: )?(?<file>.+?\.\w+) (?<reason>.+)/, 1],
]
const OWN_WORDING = /:\d+:\d+: /
const MISSING = /^Can't resolve '(.+?)' in /

type Failure = WebpackError & { error?: Error; module?: NormalModule }

/** Gives other tools' errors in a block the form of sfcloom's own, and drops those that only repeat one. */
export async function tidyForeignErrors(compilation: Compilation, state: WebpackState): Promise<void> {
  const explained = new Set<string>()
  const tidied = new Set<Error>()
  // Rspack makes new objects each time that its list is read.
  const errors = [...compilation.errors] as Failure[]
  for (const error of errors) {
    const resource = resourceOf(error)
    const cause = error.error
    if (!resource || !cause || /^Execution of module code/.test(cause.message)) continue
    const { file, query } = splitResource(resource)
    const block = readBlockQuery(query)!
    const picked = state.handedOver.get(handOverKey(file, query, error.module?.layer))
    let message: string | undefined
    if (error.name === 'ModuleNotFoundError') message = withPlace(error, file, state)
    else if (/^Module(Build|Parse)Error$/.test(error.name) && !explained.has(resource))
      message =
        reword(cause.message, file, block, picked, state) ?? (await placeInCompiledCode(cause, picked?.block))
    if (!message) continue
    explained.add(resource)
    tidied.add(Object.assign(error, { message, details: undefined, stack: '' }))
  }
  // mini-css-extract-plugin runs the failed module, and stylus-loader explains a missing file twice.
  const isEcho = (error: Failure): boolean =>
    explained.has(resourceOf(error) ?? '') &&
    !tidied.has(error) &&
    error.name !== 'ModuleNotFoundError' &&
    !OWN_WORDING.test(error.message.split('\n')[1] ?? '')
  // A broken partial fails each block that uses it, and a wrong option each component.
  const seen = new Set<string>()
  const isRepeat = (error: Failure): boolean =>
    (tidied.has(error) || Boolean(error.error?.message.startsWith('sfcloom: '))) &&
    seen.size === seen.add(error.message).size
  compilation.errors = errors.filter((error) => !isEcho(error) && !isRepeat(error))
}

function resourceOf({ module }: Failure): string | undefined {
  return module?.resource && readBlockQuery(splitResource(module.resource).query) && module.resource
}

/** Vue CLI and others know this error by how its message starts, so that stays. */
function withPlace(error: Failure, file: string, { project }: WebpackState): string | undefined {
  const request = MISSING.exec(error.error!.message)?.[1]
  const placed = request && project.placeMissingImport(request, project.read(file))
  if (!placed) return undefined
  error.loc = { start: { line: placed.line, column: placed.column } }
  return `${error.message}\n${formatDiagnostic(placed)}`
}

async function placeInCompiledCode(cause: Error, block: Block | undefined): Promise<string | undefined> {
  if (block?.type !== 'script' && block?.type !== 'template') return undefined
  const fault = block.compiledLang === 'js' && readSyntaxError(cause)
  const placed = fault ? await block.placeSyntaxError(fault) : undefined
  return placed && formatDiagnostic(placed)
}

function reword(
  text: string,
  blockFile: string,
  { type }: BlockQuery,
  picked: HandOver | undefined,
  { project }: WebpackState,
): string | undefined {
  const plain = stripVTControlCharacters(text)
  // On webpack 4, mini-css-extract-plugin throws sfcloom's own error again, with a stack.
  const rethrown = /^Module Error \(from .*\):\n(.+:\d+:\d+: [^]*)/.exec(plain)?.[1]
  if (rethrown) return rethrown

  const format = (message: Message, source: SourceFile, position: Position): string =>
    formatDiagnostic(errorAt(message, source, position, project.root))

  const own = project.read(blockFile)
  // webpack's parser gives up on generated code sooner than Vue's compiler does on the template.
  const overflow = explain(plain, () => undefined)
  if (own && overflow) return format(overflow, own, FILE_START)
  if (type !== 'style' && type !== 'template') return undefined

  // css-loader gives no position for an `@import` that it cannot find.
  const missing = MISSING.exec(plain)?.[1]
  if (missing && own?.text.includes(missing))
    return format(say.fileNotFound.file(missing), own, own.positionAt(own.text.lastIndexOf(missing)))

  for (const [pattern, firstColumn] of WORDINGS) {
    const found = pattern.exec(plain)?.groups
    if (!found) continue
    const file = found.file.startsWith('file:') ? fileURLToPath(found.file) : path.resolve(found.file)
    const source = project.read(file)
    if (!source) continue
    let position: Position = {
      line: Number(found.line),
      column: Number(found.column ?? firstColumn) - firstColumn,
    }
    // A style was padded to its place in the file. A template was not, since it may be whitespace that counts.
    if (picked?.block?.type === 'template' && file === blockFile) position = picked.block.locate(position)
    return format(say.preprocessorError.asGiven(found.reason.replace(/^\w*Error: /, '')), source, position)
  }
}
