// Whole files in today's syntax, for another tool to compile. An output has a map only if its file was rewritten.
import { ModernSource } from '../compile/modern-source.js'
import { messageOf, Report } from '../messages/report.js'
import {
  type Rewrite,
  rewriteComponent,
  type RewriteOptions,
  rewriteScript,
  rewriteTemplate,
  VUE_MACROS_PACKAGE,
} from '../dialects/index.js'
import type { Output, Settings } from '../project/host.js'
import { rewriteOptions, rewritesScripts } from '../options/meaning.js'
import type { Options } from '../options/types.js'
import type { SourceFile } from '../source/source-file.js'
import { FILE_START, withSource } from '../source/source-maps.js'

interface FileSettings
  extends Pick<Settings, 'root' | 'sourceMap'>, Pick<RewriteOptions, 'pluginsFollow' | 'readLinked'> {
  /** The text of package.json, which tells what such plugins there may be. */
  projectManifest?: string
}

/** The files beside components that dialects apply to. */
export const PROJECT_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/s

/** A script in a file of its own: a `src` file, or a module of the project that may be in a dialect. */
export function scriptFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  return rewritten(source, 'script', settings, () =>
    rewritesScripts(options) || PROJECT_SCRIPT.test(source.path)
      ? rewriteScript(source.text, optionsFor(source, options, settings))
      : undefined,
  )
}

export function componentFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  return rewritten(source, 'component', settings, () =>
    rewriteComponent(source.text, optionsFor(source, options, settings)),
  )
}

/** The file that a `<template src>` names. */
export function templateFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  const lang = /\.(pug|jade)$/i.test(source.path) ? 'pug' : 'html'
  return rewritten(source, 'template', settings, () =>
    rewriteTemplate(source.text, lang, optionsFor(source, options, settings)),
  )
}

function optionsFor(
  source: SourceFile,
  options: Options,
  { pluginsFollow, readLinked, projectManifest }: FileSettings,
): RewriteOptions {
  const projectHasVueMacros = VUE_MACROS_PACKAGE.test(projectManifest ?? '')
  return { ...rewriteOptions(source.path, options), pluginsFollow, readLinked, projectHasVueMacros }
}

function rewritten(
  source: SourceFile,
  kind: 'script' | 'component' | 'template',
  { root, sourceMap }: FileSettings,
  run: () => Rewrite | undefined,
): Output {
  const report = new Report(root)
  const unchanged = { code: source.text, diagnostics: report.diagnostics }
  if (report.refuseUndecodable(source)) return unchanged
  if (kind !== 'script' && report.refuseOversized(source, kind)) return unchanged
  try {
    const modern = new ModernSource(source, report, run())
    const map = sourceMap ? modern.rewriteMap() : undefined
    return { ...unchanged, code: modern.current.text, map: map && withSource(map, source) }
  } catch (thrown) {
    report.error(messageOf(thrown), source, FILE_START)
    return unchanged
  }
}
