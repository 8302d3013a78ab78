import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { Compilation, WebpackError } from 'webpack'
import { formatDiagnostic, say } from '../../shared/index.js'
import { tracer } from '../../shared/source/index.js'
import { withoutStack } from '../context.js'
import type { WebpackState } from '../state.js'
import { isRspack } from '../tools/is-rspack.js'

const TS_LOADER_ERROR = /^\[tsl\] ERROR in (.+\.vue)\.tsx?\((\d+),(\d+)\)\s+(TS\d+: [^]*)/
const UNUSED_NAME = /^TS6(?:133|196): '(.+?)'/
const UNUSED_IMPORTS = /^TS6192: /

/** ts-loader counts a type error's place in the compiled script. This moves it to the component. */
export async function placeTypeErrors(compilation: Compilation, state: WebpackState): Promise<void> {
  const caused = new Set<Error>()
  const seen = new Set<string>()
  // Rspack makes new objects each time that its list is read.
  const errors = [...compilation.errors] as WebpackError[]
  for (const [index, error] of errors.entries()) {
    const [, file, line, column, given] = TS_LOADER_ERROR.exec(plainText(error)) ?? []
    const build = file && state.checkedBuilds.get(path.normalize(file))
    const source = build && state.project.read(path.normalize(file))
    const { script } = source ? await build.withSourceMaps().component(source) : {}
    if (!script) continue

    const { code, map } = script.toCheckableModule()
    const codeFromThere = code
      .split('\n')
      .slice(Number(line) - 1)
      .join('\n')
    const message = withoutErasedUses(given, codeFromThere, () => script.namesInErasedTypes())
    if (!message) {
      caused.add(error)
      continue
    }
    const position = map && tracer(map.mappings)({ line: Number(line), column: Number(column) - 1 })
    if (!position) continue
    const text = formatDiagnostic(script.error(say.typeError(message.trim()), position))
    // Vue writes some expressions twice, as that of `v-model`.
    if (seen.has(text)) caused.add(error)
    // Rspack ignores changes to an error that it has.
    else
      errors[index] = Object.assign(isRspack(compilation.compiler) ? withoutStack('') : error, {
        message: text,
        file,
        loc: undefined,
      }) as WebpackError
    seen.add(text)
  }
  if (caused.size + seen.size > 0) compilation.errors = errors.filter((error) => !caused.has(error))
}

/** Rspack draws a border beside the message. */
function plainText({ message }: Error): string {
  return stripVTControlCharacters(message).replace(/^ {2}[×│] /gm, '')
}

/** Vue takes the type out of `defineProps<Props>()`, and with it the name's only use. Gives what stays true. */
function withoutErasedUses(
  message: string,
  codeFromThere: string,
  findUsed: () => Set<string>,
): string | undefined {
  const name = UNUSED_NAME.exec(message)?.[1]
  if (!name && !UNUSED_IMPORTS.test(message)) return message
  const used = findUsed()
  if (name) return used.has(name) ? undefined : message
  const clause =
    /\bimport\b([^]*?)\bfrom\s*['"]/.exec(codeFromThere.replace(/\/\*[^]*?\*\/|\/\/.*/g, ''))?.[1] ?? ''
  const imported: string[] = clause.match(/[\w$]+(?=\s*(?:[,}]|$))/g) ?? []
  const unused = imported.filter((each) => !used.has(each))
  if (unused.length === imported.length) return message
  return (
    unused.map((each) => `TS6133: '${each}' is declared but its value is never read.`).join('\n') || undefined
  )
}
