// Asks the compiler that sfcloom brings what it refuses in a component.
import fs from 'node:fs'
import {
  compileScript,
  compileTemplate,
  parse,
  type BindingMetadata,
  type SFCDescriptor,
} from '@vue/compiler-sfc'
import { capturingWarnings, readFramedMessage } from '../../shared/dialects/index.js'
import { isScriptLanguage, languageOf } from '../files/languages.js'
import { readText } from '../files/read-text.js'
import type { Finding } from '../output/notice.js'
import { offsetAt } from '../positions.js'
import { hideMistake, isAboutAnImport, withWayOut } from './refusals.js'
import { pluginListsFor } from './syntax-check.js'

const TYPE_FILES = {
  fileExists: (file: string) => fs.existsSync(file) && fs.statSync(file).isFile(),
  readFile: readText,
}

const refusal = (message: string, offset: number): Finding => ({
  kind: 'refused',
  severity: 'error',
  message: `Vue refuses this: ${withWayOut(message)}`,
  offset,
})

function describe(text: string, filename: string): SFCDescriptor {
  const { descriptor } = parse(text, { filename, sourceMap: false })
  for (const block of [descriptor.script, descriptor.scriptSetup])
    if (block?.lang) block.lang = block.lang.toLowerCase()
  return descriptor
}

/** Gives the bindings, or else Vue's message. */
function tryScript(descriptor: SFCDescriptor, language: string): BindingMetadata | undefined | string {
  let message: string | undefined
  for (const babelParserPlugins of pluginListsFor(language)) {
    try {
      const options = { id: 'check', sourceMap: false, babelParserPlugins, fs: TYPE_FILES }
      return capturingWarnings([], () => compileScript(descriptor, options)).bindings
    } catch (error) {
      if (!Object.hasOwn(error as Error, 'reasonCode')) return (error as Error).message
      message ??= (error as Error).message
    }
  }
  return message
}

/** Vue stops at a script's first mistake, so each is hidden in turn to bring up the next. */
function checkScript(text: string, filename: string, findings: Finding[]): BindingMetadata | undefined {
  for (let rest: string | undefined = text; rest !== undefined;) {
    const descriptor = describe(rest, filename)
    const block = descriptor.scriptSetup ?? descriptor.script
    if (!block || !isScriptLanguage(block.lang || 'js')) return undefined
    const result = tryScript(descriptor, block.lang || 'js')
    if (typeof result !== 'string') return result

    const { sentence, file = filename, position } = readFramedMessage(result)
    const offset: number | undefined = position && file === filename ? offsetAt(rest, position) : undefined
    const place: number = offset ?? block.loc.start.offset
    const isNew: boolean = findings.every((finding) => finding.offset !== place)
    if (isNew && !isAboutAnImport(sentence, descriptor, offset)) findings.push(refusal(sentence, place))
    rest = isNew ? hideMistake(sentence, descriptor, offset) : undefined
  }
}

function checkTemplate(
  source: string,
  filename: string,
  bindingMetadata?: BindingMetadata,
  ast?: NonNullable<SFCDescriptor['template']>['ast'],
): Finding[] {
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

export function checkComponent(text: string, filename: string): Finding[] {
  const findings: Finding[] = []
  const bindings = checkScript(text, filename, findings)
  const { template } = describe(text, filename)
  if (!template?.ast || template.src || (template.lang ?? 'html') !== 'html') return findings
  return [...findings, ...checkTemplate(template.content, filename, bindings, template.ast)]
}

export function checkTemplateFile(text: string, filename: string): Finding[] {
  return languageOf(filename).startsWith('htm') ? checkTemplate(text, filename) : []
}
