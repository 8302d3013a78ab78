import type { SFCDescriptor, SFCParseResult } from '@vue/compiler-sfc'
import * as say from '../messages/catalogue/index.js'
import { withForwardSlashes } from '../source/paths.js'
import type { CompileTask } from './compile-task.js'
import type { ModernSource } from './modern-source.js'
import { placedInExpression, type VueError } from './template/expression-errors.js'
import { compilerOptionsFor } from './template/template-options.js'

export interface Parsed {
  descriptor: SFCDescriptor
  emptyModules: string[]
  /** The template's elements could not be told apart, so compiling it could only report consequences. */
  hasBrokenTemplate: boolean
  /** The blocks could not be told apart, so nothing more can be checked. */
  hasBrokenStructure: boolean
}

const SHORT_NAMES = new Map([
  ['javascript', 'js'],
  ['typescript', 'ts'],
])
const NO_BLOCKS = /^At least one <template> or <script>/
const LEAVES_TREE_WHOLE = /^(Error parsing JavaScript expression|Duplicate attribute)/
const MISSING_END_TAG = /missing end tag/

export function parseComponent(source: ModernSource, task: CompileTask): Parsed {
  let { text } = source.current
  const parse = (ignoreEmpty: boolean): SFCParseResult =>
    parseAfresh(text, withForwardSlashes(source.current.path), task, ignoreEmpty)
  let result = parse(true)
  const { lang, loc } = result.descriptor.template ?? {}
  if (lang && loc && lang !== lang.toLowerCase()) {
    // The parser itself acts on the template's language, and knows it only in lower case.
    const at = text.lastIndexOf(lang, loc.start.offset - lang.length)
    text = text.slice(0, at) + lang.toLowerCase() + text.slice(at + lang.length)
    result = parse(true)
  }
  const { descriptor, errors: allErrors } = result
  const { script, scriptSetup, styles } = descriptor
  for (const block of [script, scriptSetup, descriptor.template, ...styles])
    if (block?.lang) block.lang = block.lang.toLowerCase()
  for (const block of [script, scriptSetup])
    if (block?.lang) block.lang = SHORT_NAMES.get(block.lang) ?? block.lang

  // Vue leaves out empty blocks, but an empty `<style module>` still gives `$style`, and an empty script a component.
  let errors = allErrors
  let emptyModules: string[] = []
  if (/>\s*<\/(?:style|script)|<(?:style|script)\b[^<>]*\/>/.test(text)) {
    const whole = parse(false).descriptor
    emptyModules = whole.styles.flatMap((style) =>
      style.content.trim() || style.src ? [] : (moduleName(style) ?? []),
    )
    if (whole.script || whole.scriptSetup) errors = errors.filter(({ message }) => !NO_BLOCKS.test(message))
  }

  const template = descriptor.template?.loc
  const isInTemplate = (offset: number): boolean =>
    !!template && offset >= template.start.offset && offset < template.end.offset
  const located = withoutConsequences(errors)
    .map((error) => placedInExpression(error, text))
    .map((error) => ({ error, offset: offsetOf(error, text) }))
  for (const { error, offset } of located)
    source.add(
      NO_BLOCKS.test(error.message)
        ? say.compileError.noBlocks(!text.trim())
        : say.compileError.asGiven(error.message),
      offset,
    )
  return {
    descriptor,
    emptyModules,
    hasBrokenTemplate: errors.some(({ message }) => !LEAVES_TREE_WHOLE.test(message)),
    hasBrokenStructure: located.some(({ offset }) => !isInTemplate(offset)),
  }
}

export function moduleName({ module }: { module?: string | boolean }): string | undefined {
  return module === true ? '$style' : module || undefined
}

/**
 * Vue caches descriptors for the whole process, and compiling changes them. So this parses under a key that no
 * other tool has, and takes its entry out again.
 */
export function parseAfresh(
  text: string,
  filename: string,
  task: CompileTask,
  ignoreEmpty = true,
): SFCParseResult {
  const { parse, parseCache } = task.vue.compiler
  const templateParseOptions = compilerOptionsFor(task)
  // With no source map, `sourceRoot` is part of the key and nothing else.
  const options = { filename, ignoreEmpty, sourceMap: false, sourceRoot: 'sfcloom', templateParseOptions }
  const result = parse(text, options)
  const key = [...parseCache.keys()].find((each) => parseCache.get(each) === result)
  if (key) parseCache.delete(key)
  return result
}

/** Whatever runs on to the end of the file leaves every element around it open, and hides the blocks after it. */
function withoutConsequences(errors: VueError[]): VueError[] {
  const unfinished = errors.find(({ message }) => /Unexpected EOF|end sign was not found/.test(message))
  const rest = errors.filter(({ message }) => !(unfinished && MISSING_END_TAG.test(message)))
  return rest.length > 1 ? rest.filter(({ message }) => !NO_BLOCKS.test(message)) : rest
}

function offsetOf(error: VueError, text: string): number {
  if (error.loc) return error.loc.start.offset
  // Vue gives these no position.
  if (error.message.includes('<style vars>')) return Math.max(0, text.search(/<style\b[^<>]*\svars\b/))
  if (error.message.includes('"src" attribute')) return Math.max(0, text.search(/<script\b[^<>]*\ssrc\b/))
  return 0
}
