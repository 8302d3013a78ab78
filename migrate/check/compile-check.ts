// Asks the compiler that sfcloom brings what it refuses in a component.
import fs from 'node:fs'
import {
  type BindingMetadata,
  compileScript,
  compileTemplate,
  parse,
  type SFCDescriptor,
} from '@vue/compiler-sfc'
import {
  capturingWarnings,
  parserPluginsFor,
  type Problem,
  readFramedMessage,
} from '../../shared/dialects/index.js'
import { say } from '../../shared/index.js'
import { isScriptLanguage, languageOf } from '../files/languages.js'
import { readText } from '../files/read-text.js'
import { linesOf } from '../positions.js'
import { hideMistake, isAboutAnImport } from './script-refusals.js'

const TYPE_FILES = {
  fileExists: (file: string) => fs.existsSync(file) && fs.statSync(file).isFile(),
  readFile: readText,
}

function refusal(message: string, offset: number): Problem {
  const sentence = message.replace(/^\[@?vue\/compiler-sfc\] | \(\d+:\d+\)$/g, '').replace(/\s*\n\s*/g, ' ')
  return { ...say.refusedByVue(sentence.trim().replace(/\.?$/, '.')), offset }
}

function descriptorOf(text: string, filename: string): SFCDescriptor {
  const { descriptor } = parse(text, { filename, sourceMap: false })
  for (const block of [descriptor.script, descriptor.scriptSetup])
    if (block?.lang) block.lang = block.lang.toLowerCase()
  return descriptor
}

/** Gives the bindings, or else Vue's message. */
function tryScript(descriptor: SFCDescriptor, language: string): BindingMetadata | undefined | string {
  let message: string | undefined
  for (const babelParserPlugins of parserPluginsFor(language)) {
    try {
      const options = { id: 'check', sourceMap: false, babelParserPlugins, fs: TYPE_FILES }
      return capturingWarnings([], () => compileScript(descriptor, options)).bindings
    } catch (error) {
      // Only Babel's errors have a `reasonCode`, and only they may go away with other plugins.
      if (!Object.hasOwn(error as Error, 'reasonCode')) return (error as Error).message
      message ??= (error as Error).message
    }
  }
  return message
}

/** Vue stops at a script's first mistake, so each is hidden in turn to bring up the next. */
function checkScript(text: string, filename: string, problems: Problem[]): BindingMetadata | undefined {
  for (let rest: string | undefined = text; rest !== undefined;) {
    const descriptor = descriptorOf(rest, filename)
    const block = descriptor.scriptSetup ?? descriptor.script
    if (!block || !isScriptLanguage(block.lang || 'js')) return undefined
    const result = tryScript(descriptor, block.lang || 'js')
    if (typeof result !== 'string') return result

    const { sentence, file = filename, position } = readFramedMessage(result)
    const offset: number | undefined =
      position && file === filename ? linesOf(rest).offsetAt(position) : undefined
    const place: number = offset ?? block.loc.start.offset
    const isNew: boolean = problems.every((problem) => problem.offset !== place)
    if (isNew && !isAboutAnImport(sentence, descriptor, offset)) problems.push(refusal(sentence, place))
    rest = isNew ? hideMistake(sentence, descriptor, offset) : undefined
  }
}

function checkTemplate(
  source: string,
  filename: string,
  bindingMetadata?: BindingMetadata,
  ast?: NonNullable<SFCDescriptor['template']>['ast'],
): Problem[] {
  const { errors } = capturingWarnings([], () =>
    compileTemplate({
      id: 'check',
      filename,
      source,
      ast,
      transformAssetUrls: false,
      compilerOptions: { bindingMetadata, expressionPlugins: ['typescript'], sourceMap: false },
    }),
  )
  return errors.map((error) =>
    typeof error === 'string' ? refusal(error, 0) : refusal(error.message, error.loc?.start.offset ?? 0),
  )
}

export function checkComponent(text: string, filename: string): Problem[] {
  const problems: Problem[] = []
  const bindings = checkScript(text, filename, problems)
  const { template } = descriptorOf(text, filename)
  if (!template?.ast || template.src || (template.lang ?? 'html') !== 'html') return problems
  return [...problems, ...checkTemplate(template.content, filename, bindings, template.ast)]
}

export function checkTemplateFile(text: string, filename: string): Problem[] {
  return languageOf(filename).startsWith('htm') ? checkTemplate(text, filename) : []
}
