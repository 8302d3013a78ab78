import fs from 'node:fs'
import path from 'node:path'
import { type Diagnostic, type Options, runSteps, type Steps, validateOptions } from '../shared/index.js'
import { hashText, SourceFile, type SourceMap } from '../shared/source/index.js'
import { componentModules } from './component-modules.js'
import type { JestCall, Transformed, Transformer } from './jest-api.js'
import { markAsOwn } from './language-transformers.js'
import { link } from './link.js'
import { type Call, keysOf, type Module, runStages, type Stage } from './stages.js'
import { JestState } from './state.js'

const SCRIPT_FILE = /\.[cm]?[jt]sx?$/
const OWN_VERSION = fs.readFileSync(path.join(__dirname, '../build-id'), 'utf8')

/** A file once Vue's part is done, and the project's transformers that it has yet to go through. */
interface Plan {
  /** All that `join` reads, the file's own code first. */
  modules: Module[]
  join(): Module
  stages: Stage[]
  diagnostics: Diagnostic[]
}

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
    const { modules, stages } = yield* planFor(text, file, call)
    const { configString, instrument, supportsStaticESM } = call.jest
    const keys = yield* keysOf(stages, modules[0].code, call)
    const config = [configString, instrument, supportsStaticESM]
    return hashText(JSON.stringify([OWN_VERSION, file, text, modules, keys, config]))
  }

  function* transform(text: string, file: string, call: Call): Steps<Transformed> {
    const { join, stages } = yield* planFor(text, file, call)

    const { code, map } = yield* runStages(stages, join(), call)
    return map ? { code: withInlineMap(code, map), map } : { code }
  }

  // Only a transformer's asynchronous methods make the steps wait.
  const now =
    <T>(steps: (text: string, file: string, call: Call) => Steps<T>) =>
    (text: string, file: string, jest: JestCall) =>
      runSteps(steps(text, file, { jest, mayWait: false })) as T
  const later =
    <T>(steps: (text: string, file: string, call: Call) => Steps<T>) =>
    async (text: string, file: string, jest: JestCall) =>
      runSteps(steps(text, file, { jest, mayWait: true }))

  return markAsOwn({
    getCacheKey: now(cacheKey),
    getCacheKeyAsync: later(cacheKey),
    process: now(transform),
    processAsync: later(transform),
  })
}

function* planComponent(source: SourceFile, state: JestState, call: Call): Steps<Plan> {
  const { lang, script, enclosed, diagnostics } = yield* componentModules(source, state, call)
  return {
    modules: [...(script ? [script] : []), ...enclosed],
    join: () => link(script, enclosed, { file: source.path, lang }, state.build),
    stages: state.languages.forCompiled(source.path, lang, call.jest),
    diagnostics,
  }
}

function planScript(source: SourceFile, { build, languages }: JestState, { jest }: Call): Plan {
  const { code, map, diagnostics } = build.file('script', source)
  const module = { code, map }
  return {
    modules: [module],
    join: () => module,
    stages: languages.forScript(source.path, code !== source.text, jest),
    diagnostics,
  }
}

/** When Jest adds its coverage counters, it keeps stack traces right only through a map that is in the code. */
function withInlineMap(code: string, map: SourceMap): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64')
  // In one piece, the comment would be taken for this file's own.
  return `${code}\n//# ${'sourceMappingURL'}=data:application/json;charset=utf-8;base64,${encoded}`
}
