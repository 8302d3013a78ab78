import path from 'node:path'
import type { SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import { rewriteComponent, rewriteTemplate } from '../dialects/index.js'
import * as say from '../messages/catalogue/index.js'
import { explain, SetupError } from '../messages/thrown.js'
import { isCustomElement, rewriteOptions } from '../options/interpret.js'
import type { Steps } from '../project/steps.js'
import type { SourceFile } from '../source/source-file.js'
import { FILE_START, mapLineByLine } from '../source/source-maps.js'
import { Checker } from './checker.js'
import type { CompileTask } from './compile-task.js'
import type { CompiledComponent } from './compiled-component.js'
import { ModernSource } from './modern-source.js'
import { outline } from './outline.js'
import { parseAfresh, parseComponent } from './parse-component.js'
import { scopeId } from './scope-id.js'
import { fingerprintScript } from './script/script-fingerprint.js'
import { reportScriptError } from './script/script-messages.js'
import { compileScript, isCompilable } from './script/script.js'
import { findExternalFiles, readExternalFile } from './src-files.js'
import { checkCssVars, compileCssVars } from './style/css-vars.js'
import { compileTemplate, type TemplateSource } from './template/template.js'

/** What is learnt from a compiled component, and in rare cases has it compiled again. */
export interface Afterthoughts {
  /** Another component has its usual id. */
  hasRival?: boolean
  /** What each style uses of the files that it imports. */
  partials?: string[]
}

/**
 * Compiles the script and the template together, so that the syntax trees can be dropped at once and
 * every error of the file is found in one go. Styles wait for the user's preprocessors.
 */
export function* compileComponent(
  file: SourceFile,
  task: CompileTask,
  { hasRival = false, partials = [] }: Afterthoughts = {},
): Steps<CompiledComponent> {
  const { options, report } = task
  const component: CompiledComponent = {
    id: '',
    isCustomElement: isCustomElement(options, file.path),
    isVapor: false,
    styles: [],
    emptyModules: [],
    customBlocks: [],
    cssVars: [],
    usesSlotted: false,
    diagnostics: report.diagnostics,
  }
  if (report.refuses(file, 'component')) return component
  try {
    yield* compileBlocks(file, component, { hasRival, partials }, task)
  } catch (thrown) {
    if (thrown instanceof SetupError) throw thrown
    report.add(explain(thrown), file, FILE_START)
  }
  return component
}

function* compileBlocks(
  file: SourceFile,
  component: CompiledComponent,
  { hasRival, partials }: Required<Afterthoughts>,
  task: CompileTask,
): Steps<void> {
  const { options, report } = task
  const readLinked = (name: string) => task.inputs.read(path.resolve(path.dirname(file.path), name))?.text
  const rewrite = rewriteComponent(file.text, { ...rewriteOptions(file.path, options), readLinked })
  const source = new ModernSource(file, report, rewrite)
  // Vue would only stumble over the same syntax again.
  if (report.failed) return

  const { descriptor, emptyModules, hasBrokenTemplate, hasBrokenStructure } = parseComponent(source, task)
  if (hasBrokenStructure) return
  const externalFiles = yield* findExternalFiles(descriptor, source, task)
  const isVapor = Boolean((descriptor as { vapor?: boolean }).vapor)
  Object.assign(component, outline(descriptor, externalFiles, source, task, partials), {
    emptyModules,
    isVapor,
  })
  component.id = scopeId(file, component.styles, hasRival, task)
  checkCssVars(component, source, task)

  const templateFile = descriptor.template ? externalFiles.get(descriptor.template) : undefined
  const template = hasBrokenTemplate
    ? undefined
    : findTemplate(descriptor, templateFile, source, component, task)
  if (component.template && !template) component.template.isInlined = false
  const checker = new Checker(component, file.path, task)
  if (template) checker.read(template)
  const script = yield* addScript(forScript(descriptor, template, component, task), source, component, task)

  if (!component.script?.output) component.cssVarsCode = compileCssVars(descriptor, component, task)
  if (template && component.template && !component.template.isInlined) {
    if (component.template.lang !== 'html') component.template.content = template.html
    else component.template.output = compileTemplate(template, component, file.path, task)
  }
  checker.checkComponent(descriptor, script, source)
}

/** Pug refuses a template that is indented as a whole, and early Vue 3.3 leaves it so. */
function dedent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? []
  const width = indents.reduce((least, { length }) => Math.min(least, length), text.length)
  return text.replace(new RegExp(`^[ \\t]{0,${width}}`, 'gm'), '')
}

function findTemplate(
  { template }: SFCDescriptor,
  externalFile: string | undefined,
  source: ModernSource,
  component: CompiledComponent,
  task: CompileTask,
): TemplateSource | undefined {
  if (!template || !component.template) return undefined
  if (!template.src) {
    const html = /^(pug|jade)$/i.test(template.lang ?? '') ? dedent(template.content) : template.content
    return { html, file: source, offset: template.loc.start.offset, ast: template.ast }
  }
  const external = readExternalFile(externalFile, task, 'template')
  if (!external) return undefined
  const rewrite = rewriteTemplate(
    external.text,
    component.template.lang,
    rewriteOptions(external.path, task.options),
  )
  const file = new ModernSource(external, task.report, rewrite)
  return rewrite.problems.some(({ severity }) => severity === 'error')
    ? undefined
    : { html: rewrite.code, file, offset: 0 }
}

/** The descriptor as the script compiler should see it, with what came from `src` files. */
function forScript(
  descriptor: SFCDescriptor,
  template: TemplateSource | undefined,
  component: CompiledComponent,
  task: CompileTask,
): SFCDescriptor {
  let block = template ? descriptor.template : null
  if (template && component.template?.lang === 'html') {
    // Vue looks in the template for the imports that it uses, but only in one with no `src` or `lang`.
    if (block?.src) block = parseAfresh(`<template>${template.html}</template>`, '', task).descriptor.template
    block &&= { ...block, lang: undefined }
    // Vue caches the imports that it found in use by the content alone, whatever the delimiters were.
    const { delimiters } = task.options.compilerOptions ?? {}
    if (block && delimiters && !component.template.isInlined) block.content += delimiters.join(' ')
  }
  return { ...descriptor, template: block, cssVars: component.cssVars }
}

/** Gives Vue's own result, with its syntax trees. */
function* addScript(
  descriptor: SFCDescriptor,
  source: ModernSource,
  component: CompiledComponent,
  task: CompileTask,
): Steps<SFCScriptBlock | undefined> {
  const { script, template } = component
  const block = descriptor.scriptSetup ?? descriptor.script
  if (!script || !block || block.src) return
  if (!isCompilable(script.lang)) {
    if (descriptor.scriptSetup)
      return void source.add(say.compileError.setupLanguage(script.lang), block.loc.start.offset)
    const map = task.settings.sourceMap
      ? mapLineByLine(block.content, block.content, script.start)
      : undefined
    if (task.settings.hot) script.fingerprint = fingerprintScript(block, descriptor)
    return void Object.assign(script, { output: { code: block.content, map }, defaultExport: 'unknown' })
  }
  try {
    const { block: compiled, ...result } = yield* compileScript(descriptor, source, component, task)
    Object.assign(script, result)
    return compiled
  } catch (thrown) {
    if (thrown instanceof SetupError) throw thrown
    if (!template?.isInlined) return void reportScriptError(thrown, descriptor, source, task)
    // Vue stops at the first error of the two blocks. Compiled apart, each reports all of its own.
    template.isInlined = false
    return yield* addScript(descriptor, source, component, task)
  }
}
