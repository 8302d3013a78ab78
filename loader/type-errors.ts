import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { Compilation, WebpackError } from 'webpack'
import { compiledModule } from '../shared/block-modules.js'
import { exemptGeneratedCode } from '../shared/blocks/type-checked.js'
import { formatDiagnostic, Report } from '../shared/diagnostics.js'
import { tracer } from '../shared/source-maps.js'
import type { Session } from './session.js'

const TS_LOADER_ERROR = /^\[tsl\] ERROR in (.+\.vue)\.tsx?\((\d+),(\d+)\)\s+(TS\d+: [^]*)/
const UNUSED_NAME = /^TS6(?:133|196): '([\w$]+)'/

/** ts-loader counts a type error's place in the compiled script. This moves it to the component. */
export async function placeTypeErrors(compilation: Compilation, session: Session): Promise<void> {
  const { workspace } = session
  const caused = new Set<Error>()
  for (const error of compilation.errors as WebpackError[]) {
    const [, file, line, column, message] =
      TS_LOADER_ERROR.exec(stripVTControlCharacters(error.message)) ?? []
    const usual = file && session.checkedBuilds.get(path.normalize(file))
    const source = usual && workspace.disk.read(path.normalize(file))
    if (!source) continue

    // Vue takes the type out of `defineProps<Props>()`, and with it the name's only use.
    const unused = UNUSED_NAME.exec(message)?.[1]
    if (unused && source.text.split(/[^\w$]+/).filter((word) => word === unused).length > 1) {
      caused.add(error)
      continue
    }
    const build = usual.withSourceMaps()
    const loaded = await build.load(source, '', async () => undefined)
    const { map } = exemptGeneratedCode(compiledModule('script', loaded, build), loaded, build)
    const position = map && tracer(map.mappings)({ line: Number(line), column: Number(column) - 1 })
    if (!position) continue
    const report = new Report(workspace.root)
    report.error(message.trim(), source, position)
    Object.assign(error, { message: formatDiagnostic(report.diagnostics[0]), file, loc: undefined })
  }
  if (caused.size > 0) compilation.errors = compilation.errors.filter((error) => !caused.has(error))
}
