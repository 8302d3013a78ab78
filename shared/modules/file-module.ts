import type { BlockAddress } from '../compile/compiled-component.js'
import { ModernSource } from '../compile/modern-source.js'
import {
  type Rewrite,
  rewriteComponent,
  type RewriteOptions,
  rewriteScript,
  rewriteTemplate,
  VUE_MACROS_PACKAGE,
} from '../dialects/index.js'
import { cssWithoutIgnoreComments } from '../messages/ignore-comments.js'
import { Report } from '../messages/report.js'
import { explain } from '../messages/thrown.js'
import { rewriteOptions } from '../options/interpret.js'
import type { Options } from '../options/types.js'
import type { Output } from '../project/host.js'
import type { SourceFile } from '../source/source-file.js'
import { FILE_START, withSource } from '../source/source-maps.js'
import type { TaskRunner } from '../tasks/task-runner.js'

/** The files beside components that dialects apply to. */
export const PROJECT_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/s

export type FileKind = BlockAddress['type'] | 'component'

/** What a host knows of one file, beyond the build's options. */
export interface FileFacts extends Pick<RewriteOptions, 'pluginsFollow' | 'readLinked'> {
  /** The text of package.json, which tells what such plugins there may be. */
  projectManifest?: string
  /** Says in the options' place whether a script has `$ref` and its kin. With `true`, it may be a package's too. */
  hasMacros?: boolean
}

/**
 * A whole file in today's syntax, for another tool to compile: a `src` file, a script of the project, or a component.
 * The output has a map only if the file was rewritten.
 */
export function fileModule(
  kind: FileKind,
  source: SourceFile,
  { options, settings }: TaskRunner,
  facts: FileFacts = {},
): Output {
  // A component reads its styles' files too, and has reported one that is not text.
  if (kind === 'style')
    return { code: source.isInvalid ? '' : cssWithoutIgnoreComments(source.text), diagnostics: [] }
  const report = new Report(settings.root, options.messages)
  const unchanged = { code: source.text, diagnostics: report.diagnostics }
  if (report.refuses(source, kind === 'component' || kind === 'template' ? kind : undefined)) return unchanged
  try {
    const modern = new ModernSource(source, report, rewrite(kind, source, options, facts))
    const map = settings.sourceMap ? modern.rewriteMap() : undefined
    return { ...unchanged, code: modern.current.text, map: map && withSource(map, source) }
  } catch (thrown) {
    report.add(explain(thrown), source, FILE_START)
    return unchanged
  }
}

function rewrite(
  kind: FileKind,
  { text, path }: SourceFile,
  options: Options,
  { projectManifest = '', hasMacros, ...facts }: FileFacts,
): Rewrite | undefined {
  const job = {
    ...rewriteOptions(path, { ...options, reactivityTransform: hasMacros ?? options.reactivityTransform }),
    ...facts,
    projectHasVueMacros: VUE_MACROS_PACKAGE.test(projectManifest),
  }
  if (kind === 'component') return rewriteComponent(text, job)
  if (kind === 'template') return rewriteTemplate(text, /\.(pug|jade)$/i.test(path) ? 'pug' : 'html', job)
  return kind === 'script' && (hasMacros || PROJECT_SCRIPT.test(path)) ? rewriteScript(text, job) : undefined
}
