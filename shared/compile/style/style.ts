import type { SFCAsyncStyleCompileOptions } from '@vue/compiler-sfc'
import type { CssSyntaxError, Plugin } from 'postcss'
import { capturingWarnings } from '../../messages/printed-warnings.js'
import { messageOf } from '../../messages/report.js'
import { dependenciesOf } from '../../project/input-recorder.js'
import { hashText, type Position, type SourceFile } from '../../source/source-file.js'
import {
  compose,
  FILE_START,
  relocate,
  shift,
  type SourceMap,
  tracer,
  withSource,
} from '../../source/source-maps.js'
import type { Output } from '../../project/host.js'
import type { Build } from '../../tasks/task-runner.js'
import type { CompileTask } from '../compile-task.js'
import type { Generated } from '../component.js'
import { withoutMargin } from '../preprocess/sass-syntax.js'
import { cssModulesOptions } from './css-modules.js'

/** A style block as CSS, and where that came from. */
export interface StyleInput {
  css: string
  source: SourceFile
  /** Where `css` starts in the source. */
  start: Position
  /** A preprocessor's map, which then replaces `start`. */
  map?: SourceMap
  index: number
  id: string
  scoped: boolean
  /** Compiles it as a CSS module of this name, for a host whose pipeline will not. */
  module?: string
}

export interface StyleOutput extends Output {
  classes?: Record<string, string>
}

interface Processed extends Generated {
  classes?: Record<string, string>
  warnings?: string[]
  /** Those that a PostCSS plugin read all of, as Tailwind does. */
  folders?: string[]
  error?: { message: string; position?: Position }
}

/** Applies `scoped` and `v-bind()`. */
export async function compileStyle(style: StyleInput, build: Build): Promise<StyleOutput> {
  const { css, source, index, id, scoped } = style
  const { options } = build
  const task = build.startTask()
  const { report } = task
  let processed: Processed
  let dependencies: Output['dependencies']
  if (style.module || options.postcssPlugins?.length || options.postcssOptions) {
    // The user's code takes part, so the result cannot be cached.
    processed = await runPostcss(style, task)
    dependencies = dependenciesOf(task.inputs.toRecord(), build.workspace.snapshot)
    dependencies.files.push(...(processed.folders ?? []))
  } else {
    const hash = hashText(`${id} ${scoped} ${css}`)
    const run = (task: CompileTask): Promise<Processed> => runPostcss(style, task)
    processed = (await build.cached({ file: source.path, part: `#style${index}`, hash, run })).value
  }

  const { code, map, classes, error, warnings = [] } = processed
  if (error && !report.failed)
    report.error(error.message, ...locate(error.position ?? FILE_START, style, build))
  for (const text of warnings) report.add('warning', text, source, placeOfWarning(text, style))
  return {
    code,
    map: map && leadToSource(map, style),
    classes,
    diagnostics: report.diagnostics,
    dependencies,
  }
}

/** Vue's warnings about styles are for its old deep selectors, and say which one but not where. */
function placeOfWarning(text: string, { source, start }: StyleInput): Position {
  const from = source.offsetAt(start)
  const found = source.text.slice(from).search(text.includes('>>>') ? />>>|\/deep\// : /::v-deep(?!\()/)
  return found < 0 ? start : source.positionAt(from + found)
}

/** Puts a block's content at its own line, so that any tool's errors and maps count as the file does. */
export function padToPosition(content: string, { line, column }: Position, lang: string): string {
  const indentMatters = /^(sass|styl|stylus|sss)$/.test(lang)
  const text = lang === 'sass' ? withoutMargin(content) : content
  return '\n'.repeat(line - 1) + (indentMatters || text[0] === '\n' ? '' : ' '.repeat(column)) + text
}

const dropPadding: Plugin = {
  postcssPlugin: 'sfcloom-drop-padding',
  Once: ({ first }) => void (first && delete first.raws.before),
}

async function runPostcss(style: StyleInput, task: CompileTask): Promise<Processed> {
  const { vue, options, settings, inputs } = task
  const file = style.source.path
  const wantedMap = settings.sourceMap && {
    inline: false,
    annotation: false,
    prev: false,
    sourcesContent: false,
  }
  const printed: string[] = []
  const { compileStyleAsync } = vue.compiler
  const job: SFCAsyncStyleCompileOptions = {
    source: style.css,
    filename: file,
    id: style.id,
    scoped: style.scoped,
    isProd: settings.isProduction,
    postcssPlugins: [dropPadding, ...(options.postcssPlugins ?? [])],
    postcssOptions: { ...options.postcssOptions, map: wantedMap },
    modules: Boolean(style.module),
    modulesOptions: style.module ? cssModulesOptions(file, style.module, task) : undefined,
  }
  const result = await capturingWarnings(printed, () => compileStyleAsync(job))
  for (const dependency of result.dependencies) inputs.read(dependency)
  const [failure] = result.errors as Partial<CssSyntaxError>[]
  if (failure) {
    const { reason = messageOf(failure), line, column = 1 } = failure
    return { code: '', error: { message: reason, position: line ? { line, column: column - 1 } : undefined } }
  }
  const folders = result.rawResult?.messages.filter(({ type }) => type === 'dir-dependency')
  const map = result.map && { mappings: result.map.mappings, names: result.map.names }
  return {
    code: result.code,
    map,
    classes: result.modules,
    folders: folders?.length ? folders.map(({ dir }) => String(dir)) : undefined,
    warnings: printed.length > 0 ? [...new Set(printed)] : undefined,
  }
}

function leadToSource(map: NonNullable<Generated['map']>, style: StyleInput): SourceMap {
  const { source, start } = style
  if (!style.map)
    return withSource(
      relocate(map, (position) => shift(start, position)),
      source,
    )
  const composed = compose(
    withSource(
      relocate(map, (position) => position),
      source,
    ),
    () => style.map,
  )
  // The preprocessor saw the block alone, padded to its place.
  const sourcesContent = composed.sources.map((name, index) =>
    name === source.path ? source.savedText : (composed.sourcesContent?.[index] ?? null),
  )
  return { ...composed, sourcesContent }
}

function locate(
  position: Position,
  { source, start, map }: StyleInput,
  build: Build,
): [SourceFile, Position] {
  const origin = map && tracer(map.mappings)(position)
  if (!map || !origin) return [source, shift(start, position)]
  const file = map.sources[origin.source]
  return [(file !== source.path && build.workspace.snapshot.read(file)) || source, origin]
}
