import type { SFCAsyncStyleCompileOptions } from '@vue/compiler-sfc'
import type { CssSyntaxError, Plugin } from 'postcss'
import type { CompileTask } from '../compile/compile-task.js'
import type { CompiledComponent, Generated } from '../compile/compiled-component.js'
import { cssModulesOptions } from '../compile/style/css-modules.js'
import { type Mend, type Mendable, mendingPlugin } from '../compile/style/mend-sheet.js'
import { findOldDeepSelectors } from '../compile/style/old-deep-selectors.js'
import { withoutComments } from '../compile/style/partials.js'
import * as say from '../messages/catalogue/index.js'
import { hasErrors } from '../messages/diagnostic.js'
import { blankCss, cssWithoutIgnoreComments } from '../messages/ignore-comments.js'
import type { Message } from '../messages/message.js'
import { captureWarnings, vueWarning } from '../messages/printed-warnings.js'
import { explain, StepError } from '../messages/thrown.js'
import type { Output } from '../project/host.js'
import { hashText, type Position, type SourceFile } from '../source/source-file.js'
import {
  compose,
  FILE_START,
  relocate,
  shift,
  type SourceMap,
  tracer,
  withSource,
} from '../source/source-maps.js'
import type { TaskRunner } from './task-runner.js'

/** A style block as CSS, and where that came from. */
export interface StyleInput extends Mendable {
  css: string
  source: SourceFile
  /** Where the block starts in the source. */
  start: Position
  /** `css` was padded to its place in the source, so its positions need no shift. */
  isPadded?: boolean
  /** A preprocessor's map, which then leads to the source by itself. */
  map?: SourceMap
  index: number
  /** What its script and template provide for. Absent for a `src` file that is built apart from its component. */
  owner?: Pick<CompiledComponent, 'cssVars' | 'usesSlotted' | 'diagnostics'>
  /** Compiles it as a CSS module of this name, for a host whose pipeline will not. */
  module?: string
}

interface Processed extends Generated {
  classes?: Record<string, string>
  warnings?: string[]
  mends?: Mend[]
  error?: { message: Message; position?: Position }
}

/** Applies `scoped` and `v-bind()`. */
export async function compileStyle(style: StyleInput, runner: TaskRunner): Promise<Output> {
  const { css, source, index, id, scoped, media, keyframes, isAsWritten } = style
  const { options } = runner
  const task = runner.startTask()
  const { report } = task
  let processed: Processed
  let dependencies: Output['dependencies']
  if (style.module || options.postcssPlugins?.length || options.postcssOptions) {
    // The user's code takes part, so the result cannot be cached.
    processed = await runPostcss(style, task)
    dependencies = task.inputs.dependencies
  } else {
    const hash = hashText(JSON.stringify([id, scoped, media, keyframes, isAsWritten]) + css)
    const run = (task: CompileTask): Promise<Processed> => runPostcss(style, task)
    processed = (await runner.cached({ file: source.path, part: `#style${index}`, hash, run })).value
  }

  const { code, map, classes, error, warnings = [], mends = [] } = processed
  if (error && !report.failed)
    report.add(error.message, ...locate(error.position ?? FILE_START, style, runner))
  if (warnings.length > 0 && !isNamedAlready(style))
    for (const text of warnings) report.add(vueWarning(text), source, style.start)
  if (media) report.add(say.mendedStyle.media(media), source, style.start)
  for (const mend of mends) report.add(mend.message, ...placeOf(mend, style, runner))
  for (const text of findInert(style)) report.add(say.inertStyle(text), source, style.start)
  return {
    code,
    map: map && leadToSource(map, style),
    classes,
    diagnostics: report.diagnostics,
    dependencies,
  }
}

/** Vue warns of old deep selectors alone. The component has named those in the block, but not a partial's. */
function isNamedAlready({ source, start }: StyleInput): boolean {
  const [text] = source.text.slice(source.offsetAt(start)).split(/<\/style/i, 1)
  return findOldDeepSelectors(text).length > 0
}

/** What came from `additionalData`, a package or a computed name, which the component could not provide for. */
function findInert({ css, scoped, owner, isAsWritten }: StyleInput): string[] {
  if (!owner || isAsWritten || !/v-bind|slotted\(/.test(css) || hasErrors(owner.diagnostics)) return []
  const text = withoutComments(css)
  const bare = blankCss(text, Boolean)
  const unset = Array.from(text.matchAll(/v-bind\s*\(\s*["']?(?=([^)"']*))/g))
    .filter(({ index }) => bare[index] === 'v')
    .filter(
      ({ 0: start, index }) => !owner.cssVars.some((each) => text.startsWith(each, index + start.length)),
    )
    .map(([, name]) => `v-bind(${name})`)
  return scoped && !owner.usesSlotted && bare.includes('slotted(') ? [...unset, ':slotted()'] : unset
}

/** Without a preprocessor's map, a place in its output says nothing of the source, so the text is looked for. */
function placeOf({ position, text }: Mend, style: StyleInput, runner: TaskRunner): [SourceFile, Position] {
  const { source, start, map } = style
  const place = locate(position ?? FILE_START, style, runner)
  const [line] = text.split('\n', 1)
  if (map || source.text.startsWith(line, source.offsetAt(place[1]))) return place
  const candidates = [line, ...(text.match(/:[:\w-]+\([^)]*/g) ?? []).reverse()]
  const offsets = candidates.map((each) => source.text.indexOf(each, source.offsetAt(start)))
  const offset = offsets.find((each) => each >= 0)
  return [source, offset === undefined ? start : source.positionAt(offset)]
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
  const mends: Mend[] = []
  let stopCapturing: (() => void) | undefined
  // Vue scopes in the pass between these two. The user's plugins may wait before it, while other styles compile.
  const capture: Plugin = {
    postcssPlugin: 'sfcloom-capture-warnings',
    Root: () => void (stopCapturing = captureWarnings(printed)),
    RootExit: () => stopCapturing?.(),
  }
  const job: SFCAsyncStyleCompileOptions = {
    source: cssWithoutIgnoreComments(style.css),
    filename: file,
    id: style.id,
    scoped: style.scoped,
    isProd: settings.isProduction,
    postcssPlugins: [
      dropPadding,
      ...(options.postcssPlugins ?? []),
      mendingPlugin(style, vue.compiler, mends),
      capture,
    ],
    postcssOptions: { ...options.postcssOptions, map: wantedMap },
    modules: Boolean(style.module),
    modulesOptions: style.module ? cssModulesOptions(file, style.module, task) : undefined,
  }
  const result = await vue.compiler.compileStyleAsync(job).finally(() => stopCapturing?.())
  for (const dependency of result.dependencies) inputs.read(dependency)
  const [failure] = result.errors as Partial<CssSyntaxError>[]
  if (failure instanceof StepError)
    return { code: '', error: { message: failure.reason, position: failure.position } }
  if (failure) {
    const { reason, line, column = 1 } = failure
    const message = explain(reason ?? failure, say.compileError.asGiven)
    return { code: '', error: { message, position: line ? { line, column: column - 1 } : undefined } }
  }
  for (const { type, dir } of result.rawResult?.messages ?? [])
    if (type === 'dir-dependency') inputs.wholeFolders.push(String(dir))
  const map = result.map && { mappings: result.map.mappings, names: result.map.names }
  return {
    code: result.code,
    map,
    classes: result.modules,
    mends: mends.length > 0 ? mends : undefined,
    warnings: printed.length > 0 ? [...new Set(printed)] : undefined,
  }
}

const inSource = (position: Position, { start, isPadded }: StyleInput): Position =>
  isPadded ? position : shift(start, position)

function leadToSource(map: NonNullable<Generated['map']>, style: StyleInput): SourceMap {
  const { source } = style
  const own = withSource(
    relocate(map, (position) => (style.map ? position : inSource(position, style))),
    source,
  )
  if (!style.map) return own
  const composed = compose(own, () => style.map)
  // The preprocessor saw the block alone, padded to its place.
  const sourcesContent = composed.sources.map((name, index) =>
    name === source.path ? source.savedText : (composed.sourcesContent?.[index] ?? null),
  )
  return { ...composed, sourcesContent }
}

function locate(position: Position, style: StyleInput, runner: TaskRunner): [SourceFile, Position] {
  const { source, map } = style
  const origin = map && tracer(map.mappings)(position)
  if (!map || !origin) return [source, inSource(position, style)]
  const file = map.sources[origin.source]
  return [(file !== source.path && runner.workspace.snapshot.read(file)) || source, origin]
}
