import path from 'node:path'
import { type Message, say, type Steps, wait } from '../shared/index.js'
import { compose, type SourceMap } from '../shared/source/index.js'
import { placed } from './errors.js'
import type { JestCall, Method, Transformed, Transformer } from './jest-api.js'

export interface Module {
  code: string
  /** Absent for code that is still the user's file as it is, or that nobody wrote. */
  map?: SourceMap
}

/** Another transformer, and the name that it is to know the code by. */
export interface Stage {
  transformer: Transformer
  config?: unknown
  file: string
  /** It is to add the counters for coverage. */
  instruments?: boolean
}

/** One call from Jest. */
export interface Call {
  jest: JestCall
  mayWait: boolean
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*base64,(\S*)\s*$/

function optionsFor({ config, instruments = false }: Stage, { jest }: Call): JestCall {
  return { ...jest, instrument: instruments, transformerConfig: config ?? {} }
}

export function* keysOf(stages: Stage[], code: string, call: Call): Steps<unknown[]> {
  const keys: unknown[] = []
  for (const stage of stages) {
    const { transformer, file } = stage
    const method: Method<string | Promise<string>> | undefined =
      (call.mayWait && transformer.getCacheKeyAsync) || transformer.getCacheKey
    try {
      keys.push(yield* wait(method?.call(transformer, code, file, optionsFor(stage, call))))
    } catch (thrown) {
      // The stage may never be needed. If it is, it will throw again.
      keys.push(String(thrown))
    }
  }
  return keys
}

export function* runStages(stages: Stage[], module: Module, call: Call): Steps<Module> {
  for (const stage of stages) {
    const { transformer, file } = stage
    const { code, map: earlier } = module
    const method: Method<Transformed | string | Promise<Transformed | string>> =
      (call.mayWait && transformer.processAsync) || transformer.process
    try {
      module = toModule(yield* wait(method.call(transformer, code, file, optionsFor(stage, call))))
    } catch (thrown) {
      const word = (reason: string): Message => say.syntaxError.fromTransformer(reason, path.extname(file))
      throw placed(thrown, earlier, call.jest.config.rootDir, word)
    }
    if (earlier) module.map = module.map ? compose(module.map, () => earlier) : earlier
  }
  return module
}

function toModule(result: Transformed | string): Module {
  const { code, map } = typeof result === 'string' ? { code: result, map: undefined } : result
  const inline = INLINE_MAP.exec(code)
  const found = map || (inline && Buffer.from(inline[1], 'base64').toString())
  return {
    code: inline ? code.slice(0, inline.index) : code,
    map: ((typeof found === 'string' ? JSON.parse(found) : found) ?? undefined) as SourceMap | undefined,
  }
}
