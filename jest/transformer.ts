import fs from 'node:fs'
import path from 'node:path'
import { type Options, runSteps, SetupError, type Steps, validateOptions } from '../shared/index.js'
import { hashText, SourceFile, type SourceMap } from '../shared/source/index.js'
import { withoutFrames } from './errors.js'
import type { JestCall, Transformed, Transformer } from './jest-api.js'
import { markAsOwn } from './language-transformers.js'
import { type Plan, planComponent, planScript } from './plans.js'
import { type Call, keysOf } from './stages.js'
import { JestState } from './state.js'

const SCRIPT_FILE = /\.[cm]?[jt]sx?$/
const OWN_VERSION = fs.readFileSync(path.join(__dirname, '../build-id'), 'utf8')

export function createTransformer(given?: Options): Required<Transformer<Transformed>> {
  const options = validateOptions(given)
  let state: JestState | undefined

  function* planFor(text: string, file: string, call: Call): Steps<Plan> {
    state ??= new JestState(options, call.jest)
    state.noticeTestFile(call.jest)
    const plan = SCRIPT_FILE.test(file)
      ? planScript(new SourceFile(file, text), state, call)
      : yield* planComponent(state.project.source(file, text), state, call)
    // Jest asks for the key even when its cache has the code, so this is printed then too.
    state.report(plan.diagnostics)
    return plan
  }

  /** Made of the compiled code, so no file that had a part in it can be left out. */
  function* cacheKey(text: string, file: string, call: Call): Steps<string> {
    const { modules, stages, coverage } = yield* planFor(text, file, call)
    const { configString, instrument, supportsStaticESM } = call.jest
    const keys = yield* keysOf(stages, modules[0].code, call)
    const config = [configString, instrument, supportsStaticESM, coverage]
    return hashText(JSON.stringify([OWN_VERSION, file, text, modules, keys, config]))
  }

  function* transform(text: string, file: string, call: Call): Steps<Transformed> {
    const { code, map } = yield* (yield* planFor(text, file, call)).run()
    return map ? { code: withInlineMap(code, map), map } : { code }
  }

  // Only a transformer's asynchronous methods make the steps wait.
  const now =
    <T>(steps: (text: string, file: string, call: Call) => Steps<T>) =>
    (text: string, file: string, jest: JestCall) =>
      runSteps(printable(steps(text, file, { jest, mayWait: false }))) as T
  const later =
    <T>(steps: (text: string, file: string, call: Call) => Steps<T>) =>
    async (text: string, file: string, jest: JestCall) =>
      runSteps(printable(steps(text, file, { jest, mayWait: true })))

  return markAsOwn({
    canInstrument: true,
    getCacheKey: now(cacheKey),
    getCacheKeyAsync: later(cacheKey),
    process: now(transform),
    processAsync: later(transform),
  })
}

function* printable<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps
  } catch (thrown) {
    throw thrown instanceof SetupError ? withoutFrames(thrown) : thrown
  }
}

/** A debugger finds only a map that is in the code. */
function withInlineMap(code: string, map: SourceMap): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64')
  // In one piece, the comment would be taken for this file's own.
  return `${code}\n//# ${'sourceMappingURL'}=data:application/json;charset=utf-8;base64,${encoded}`
}
