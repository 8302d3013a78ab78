import { isTypeScript } from '../compile/component.js'
import { compiledModule, sourceOf } from './block-modules.js'
import type { Position, SourceFile } from '../source/source-file.js'
import { tracer } from '../source/source-maps.js'
import { loadComponent, type LoadedComponent } from '../tasks/load-component.js'
import type { Build } from '../tasks/task-runner.js'
import { type Diagnostic, Report } from '../messages/report.js'

// Some mistakes only the bundler finds, and it counts their place in code that the user has never seen.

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
  const message = `"${request}" cannot be found. Correct the path, or create or install what it names.`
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

/** Vue's compiler lets TypeScript through in any template, and then the bundler cannot parse the result. */
export async function placeSyntaxError(
  { reason, position: inCompiledCode }: SyntaxFault,
  type: 'script' | 'template',
  { source, query }: LoadedComponent,
  usual: Build,
): Promise<Diagnostic | undefined> {
  const build = usual.withSourceMaps()
  const loaded = await loadComponent(source, query, build)
  const { map } = compiledModule(type, loaded, build)
  const position = map && tracer(map.mappings)(inCompiledCode)
  if (!position) return undefined
  const hint = isTypeScript(loaded.component.script?.lang)
    ? ''
    : ' If this is TypeScript, give the component a <script lang="ts">.'
  const file = sourceOf(loaded.component[type]!, loaded, build)
  return errorAt(`${reason.replace(/\.?$/, '.')}${hint}`, file, position, build.settings.root)
}

function errorAt(message: string, source: SourceFile, position: Position, root: string): Diagnostic {
  const report = new Report(root)
  report.error(message, source, position)
  return report.diagnostics[0]
}
