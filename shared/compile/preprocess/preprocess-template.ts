import path from 'node:path'
import type { TemplateCompiler } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { explain, StepError } from '../../messages/thrown.js'
import type { CompileTask } from '../compile-task.js'
import { loadPreprocessor } from './preprocessor.js'

type EngineOptions = Record<string, unknown> | undefined

interface Pug {
  render(text: string, options: object): string
}

interface PugError extends Error {
  msg?: string
  filename?: string
  line?: number
  column?: number
}

/** Turns a template into HTML, for a host that has no pipeline for its language. Throws a `StepError`. */
export function preprocessTemplate(text: string, file: string, lang: string, task: CompileTask): string {
  const byLanguage = task.options.templatePreprocessOptions
  const options = byLanguage?.[lang] ?? byLanguage?.['*']
  return (lang === 'pug' || lang === 'jade' ? pug : otherEngine)(text, file, options, task, lang)
}

function pug(text: string, file: string, options: EngineOptions, task: CompileTask): string {
  const engine = loadPreprocessor<Pug>(['pug'], '<template lang="pug">', task)
  const read = (included: string): string => {
    const source = task.inputs.read(path.resolve(included))
    if (!source) throw new StepError(say.fileNotFound.file(path.basename(included)))
    return source.text
  }
  const plugins = (options?.plugins ?? []) as object[]
  const ownPlugins = plugins.some((plugin) => 'read' in plugin) ? [] : [{ read }]
  try {
    return engine.render(text, {
      doctype: 'html',
      ...options,
      filename: file,
      plugins: [...plugins, ...ownPlugins],
    })
  } catch (thrown) {
    const { msg, message, filename, line, column } = thrown as PugError
    const position = line ? { line, column: (column || 1) - 1 } : undefined
    const reason =
      thrown instanceof StepError
        ? thrown.reason
        : say.preprocessorError.asGiven(msg ?? message.split('\n    at ')[0])
    throw new StepError(reason, position, filename)
  }
}

/** Vue knows many engines, but gives their HTML only to a compiler, so it gets one that just keeps it. */
function otherEngine(
  text: string,
  file: string,
  options: EngineOptions,
  task: CompileTask,
  lang: string,
): string {
  let html: string | undefined
  const keeper = { compile: (source: string) => ((html = source), { code: '' }) }
  const { compiler } = task.vue
  const thrown: Error[] = []
  const { errors } = catchingRejection(thrown, () =>
    compiler.compileTemplate({
      id: 'preprocess',
      source: text,
      filename: file,
      preprocessLang: lang,
      preprocessOptions: options,
      preprocessCustomRequire: task.options.preprocessCustomRequire,
      compiler: keeper as unknown as TemplateCompiler,
    }),
  )
  if (html !== undefined && thrown.length === 0) return html
  const [error] = [...thrown, ...errors]
  const missing =
    typeof error === 'string' ? undefined : /Cannot find module '(.+?)'/.exec(error.message)?.[1]
  const isMissing = typeof error === 'string' || missing
  throw new StepError(
    isMissing ? say.missingPackage.engine(lang, missing) : explain(error, say.preprocessorError.asGiven),
  )
}

/**
 * Vue runs an engine inside a promise that it drops. What the engine throws there would leave the template empty and
 * then end the process, so the first promise that is made hands it over instead.
 */
function catchingRejection<T>(thrown: Error[], work: () => T): T {
  const original = Promise
  globalThis.Promise = new Proxy(original, {
    construct(_, [executor]: ConstructorParameters<PromiseConstructor>) {
      globalThis.Promise = original
      return new original((resolve, reject) => {
        try {
          executor(resolve, reject)
        } catch (error) {
          thrown.push(error as Error)
        }
      })
    },
  })
  try {
    return work()
  } finally {
    globalThis.Promise = original
  }
}
