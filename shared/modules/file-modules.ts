// Whole files in today's syntax, for another tool to compile. An output has a map only if its file was rewritten.
import { ModernSource } from '../compile/modern-source.js'
import { messageOf, Report } from '../diagnostics/report.js'
import { type Rewrite, rewriteComponent, rewriteScript, rewriteTemplate } from '../dialects/index.js'
import type { Output, Settings } from '../host.js'
import { rewriteOptions, rewritesScripts } from '../options/meaning.js'
import type { Options } from '../options/types.js'
import type { SourceFile } from '../source/source-file.js'
import { FILE_START, withSource } from '../source/source-maps.js'

type FileSettings = Pick<Settings, 'root' | 'sourceMap'>

/** The files beside components that dialects apply to. */
export const PROJECT_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/s

/** A script in a file of its own: a `src` file, or a module of the project that may be in a dialect. */
export function scriptFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  return rewritten(source, settings, () =>
    rewritesScripts(options) ? rewriteScript(source.text, rewriteOptions(source.path, options)) : undefined,
  )
}

export function componentFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  return rewritten(source, settings, () =>
    rewriteComponent(source.text, rewriteOptions(source.path, options)),
  )
}

/** The file that a `<template src>` names. */
export function templateFileModule(source: SourceFile, options: Options, settings: FileSettings): Output {
  const lang = /\.(pug|jade)$/i.test(source.path) ? 'pug' : 'html'
  return rewritten(source, settings, () =>
    rewriteTemplate(source.text, lang, rewriteOptions(source.path, options)),
  )
}

function rewritten(
  source: SourceFile,
  { root, sourceMap }: FileSettings,
  run: () => Rewrite | undefined,
): Output {
  const report = new Report(root)
  const unchanged = { code: source.text, diagnostics: report.diagnostics }
  if (report.refuseUndecodable(source)) return unchanged
  try {
    const modern = new ModernSource(source, report, run())
    const map = sourceMap ? modern.rewriteMap() : undefined
    return { ...unchanged, code: modern.current.text, map: map && withSource(map, source) }
  } catch (thrown) {
    report.error(messageOf(thrown), source, FILE_START)
    return unchanged
  }
}
