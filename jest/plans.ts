import path from 'node:path'
import type { Statement } from '@babel/types'
import { type Build, type Diagnostic, say, type Steps } from '../shared/index.js'
import { concatenate, type SourceFile, withSource } from '../shared/source/index.js'
import { componentModules, type NamedModule, SCRIPT } from './component-modules.js'
import { withConstEnums } from './const-enums.js'
import { counters, forStackTracesOnly, providerFor, withoutHelpers } from './coverage.js'
import { placed } from './errors.js'
import { isTypeScript } from './language-transformers.js'
import { linkCommonJs } from './link-commonjs.js'
import { linkEsModule, type ParsedModule } from './link-es-module.js'
import { moveImports } from './relative-imports.js'
import { type Call, type Module, runStages, type Stage } from './stages.js'
import type { JestState } from './state.js'
import { isEsModule, toCommonJs } from './to-commonjs.js'
import { isBabel } from './tools/babel.js'
import { isTsJest } from './tools/ts-jest.js'

/** A file once Vue's part is done. All but `run` goes into the key of Jest's cache. */
export interface Plan {
  /** The file's own code is the first. */
  modules: Module[]
  /** The project's transformers that it may have to go through. */
  stages: Stage[]
  coverage?: unknown
  diagnostics: Diagnostic[]
  run(): Steps<Module>
}

export function planScript(source: SourceFile, { build, languages }: JestState, call: Call): Plan {
  const { code, map, diagnostics } = build.file('script', source)
  const isRewritten = code !== source.text
  const stages = languages.forScript(source.path, isRewritten, call.jest)
  const lang = path.extname(source.path).slice(1)
  function* run(): Steps<Module> {
    const module = { code, map }
    if (!call.jest.instrument) return yield* runStages(stages, module, call)
    if (isRewritten)
      return yield* runStages([counters(source.path, lang, map, build), ...stages], module, call)
    // Any other file is counted just as it would be without sfcloom.
    if (stages[0]?.transformer.canInstrument)
      return yield* runStages([{ ...stages[0], instruments: true }], module, call)
    const done = yield* runStages(stages, module, call)
    return yield* runStages([counters(source.path, 'js', done.map, build)], done, call)
  }
  return { modules: [{ code, map }], stages, diagnostics, run }
}

export function* planComponent(source: SourceFile, state: JestState, call: Call): Steps<Plan> {
  const { build, languages, project } = state
  const { jest } = call
  const file = source.path
  const { lang, modules, diagnostics } = yield* componentModules(source, state, call)
  const ways = languages.forCompiled(file, lang)
  const script = modules[0].name === SCRIPT ? modules[0] : undefined
  const scriptFile = script?.from ?? file
  const [provider, scriptProvider] = [file, scriptFile].map((each) => providerFor(each, file, jest))
  // The counters of a `src` file that is also imported must be the same both times.
  const isAsWritten = scriptFile !== file && script?.code === project.read(scriptFile)?.text
  // V8 reports only on files that Jest has loaded.
  const isLoadedApart =
    scriptProvider === 'v8' && isAsWritten && (yield* loadsAlike(script!, lang, ways[0], state, call))
  if (isLoadedApart) modules[0] = { name: SCRIPT, code: reexport(scriptFile, jest.supportsStaticESM) }
  else if (script && isTypeScript(lang) && ways[0].some(({ transformer }) => isTsJest(transformer)))
    modules[0] = withConstEnums(script, file, state)

  function* finish(given: NamedModule): Steps<ParsedModule> {
    const { name, from = file } = given
    let module: Module = given
    if (name === SCRIPT && scriptProvider === 'babel') {
      const map = isAsWritten && given === script ? undefined : given.map
      module = yield* runStages([counters(from, lang, map, build)], module, call)
    }
    if (path.dirname(from) !== path.dirname(file))
      module = moveImports(module, parse(module, lang, build), from, file, build)
    // Unless it imports Vue for `v-bind()` in a style, the main module holds nothing of the user's.
    const isOwn =
      name === SCRIPT ? isLoadedApart : given === modules.at(-1) && !/from ["']vue["']/.test(given.code)
    const { body, ...done } = yield* firstThatWorks(
      isOwn ? [[]] : ways,
      isOwn ? module : marked(module, lang),
      build,
      call,
    )
    module = done
    if (provider === 'v8' && name === SCRIPT) module = withoutHelpers(module, body, given.code)
    if (!jest.supportsStaticESM) module = toCommonJs(module, body, build)
    if (provider === 'v8' && name !== SCRIPT)
      module = from === file ? forStackTracesOnly(module) : { code: module.code }
    return { ...given, code: module.code, map: module.map, body }
  }

  function* run(): Steps<Module> {
    const finished: ParsedModule[] = []
    for (const module of modules) finished.push(yield* finish(module))
    const { code, map } = (jest.supportsStaticESM ? linkEsModule : linkCommonJs)(finished)
    return { code, map: map?.sources.length ? map : withSource({ mappings: '', names: [] }, source) }
  }
  return {
    modules,
    stages: [...new Set(ways.flat())],
    coverage: [provider, scriptProvider],
    diagnostics,
    run,
  }
}

/** Whether a `src` script can be left to Jest: only if its own entry does all that the component's `stages` would. */
function* loadsAlike(
  { code, from }: NamedModule,
  lang: string,
  stages: Stage[],
  { languages, build }: JestState,
  call: Call,
): Steps<boolean> {
  const stage = languages.inConfig(from!)
  if (!stage || isTypeScript(lang)) return false
  if (!isBabel(stage.transformer) && stages.some(({ transformer }) => isBabel(transformer))) return false
  try {
    const { body } = yield* firstThatWorks([[stage]], { code }, build, call)
    return call.jest.supportsStaticESM || !isEsModule(body)
  } catch {
    return false
  }
}

function reexport(file: string, asEsModule: boolean): string {
  const request = JSON.stringify(file)
  return asEsModule
    ? `export * from ${request}\nexport { default } from ${request}`
    : `module.exports = require(${request})`
}

/**
 * Generated code does not pass a strict check, and vue-tsc is the tool for a component's types. The last line stops
 * a transformer that does not know TypeScript, which would read `ref<Date>(now)` as two comparisons.
 */
function marked(module: Module, lang: string): Module {
  if (!isTypeScript(lang)) return module
  const parts = [{ code: '// @ts-nocheck' }, module, { code: ';type __sfc_typed = keyof 0' }]
  return { code: parts.map(({ code }) => code).join('\n'), map: concatenate(parts) }
}

function* firstThatWorks(
  [stages, ...others]: Stage[][],
  module: Module,
  build: Build,
  call: Call,
): Steps<Module & { body: Statement[] }> {
  try {
    const done = yield* runStages(stages, module, call)
    return { ...done, body: parseRunnable(done, build) }
  } catch (thrown) {
    if (others.length === 0) throw thrown
    try {
      return yield* firstThatWorks(others, module, build, call)
    } catch (later) {
      // A way with fewer stages is a last resort, whose error would mislead.
      throw others[0].length >= stages.length ? later : thrown
    }
  }
}

function parse({ code, map }: Module, lang: string, build: Build): Statement[] {
  try {
    return build.parse(code, lang).body
  } catch (thrown) {
    throw placed(
      thrown,
      map,
      build.settings.root,
      say.syntaxError[isTypeScript(lang) ? 'asGiven' : 'maybeTypeScript'],
    )
  }
}

/** Throws for what Node would not run either, such as JSX or types that no stage took out. */
function parseRunnable({ code, map }: Module, { scriptTools, settings }: Build): Statement[] {
  try {
    return scriptTools.babelParse(code, { sourceType: 'module', errorRecovery: true }).program.body
  } catch (thrown) {
    throw placed(thrown, map, settings.root, say.syntaxError.afterTransformers)
  }
}
