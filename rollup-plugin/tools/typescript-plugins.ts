import path from 'node:path'
import type { PluginContext, SourceDescription } from 'rollup'
import type * as TypeScript from 'typescript'
import {
  compose,
  exemptGeneratedCode,
  loadPackage,
  type Output,
  sourceOf,
  Tsconfigs,
} from '../../shared/index.js'
import { refuseBlock } from '../errors/logs.js'
import type { Part } from '../modules/parts.js'
import type { RollupState } from '../state.js'
import { optionsOfPlugin, readTsconfig, type Tsconfig } from './plugin-typescript-options.js'

type Ts = typeof TypeScript

interface Known {
  projects: Tsconfigs
  tsconfigs: Map<string, Tsconfig>
  ofPlugin: Map<Tsconfig, Promise<TypeScript.CompilerOptions | undefined>>
}

/** Keyed by the run's view of the disk, so an edited tsconfig is read again. */
const knownInRun = new WeakMap<object, Known>()

const NO_TSCONFIG: Tsconfig = { options: {}, fileNames: [], configFiles: [] }

/**
 * rollup-plugin-typescript2 checks the types of every module that it compiles, and names its declarations after the
 * id without the query. A template's would replace the script's, so it gets the template as JavaScript.
 */
export function forTypeChecker(
  context: PluginContext,
  output: Output,
  part: Part,
  state: RollupState,
): Output {
  const { address, loaded } = part
  if (address.type === 'script') return exemptGeneratedCode(output, loaded, state.build)
  if (address.type !== 'template' || !loaded.component.template!.isTypeScript) return output
  const ts = loadPackage<Ts>('typescript', state.root)
  if (!ts?.transpileModule) return output
  const { options } = findTsconfig(context, ts, `${loaded.source.path}.ts`, state)
  const stripped = transpile(ts, output.code, 'ts', options, state)
  const map = output.map && stripped.map && compose(JSON.parse(stripped.map as string), () => output.map)
  return { ...output, code: stripped.code, map: map || undefined }
}

/**
 * @rollup/plugin-typescript compiles only files on disk that its program lists, and never a block. So blocks
 * go through the same TypeScript here, with the options of a `.ts` file beside them.
 */
export async function stripTypes(
  context: PluginContext,
  code: string,
  part: Part,
  state: RollupState,
): Promise<SourceDescription | null> {
  const { loaded, address, lang } = part
  const ts = loadPackage<Ts>('typescript', state.root)
  if (!ts?.transpileModule) return null
  // A `src` script is one module for all the components that name it, so none of their folders may decide.
  const source =
    address.type === 'script' ? sourceOf(loaded.component.script!, loaded, state.build) : loaded.source
  const tsconfig = findTsconfig(
    context,
    ts,
    source === loaded.source ? `${source.path}.ts` : source.path,
    state,
  )
  const { ofPlugin } = knownIn(state)
  if (!ofPlugin.has(tsconfig)) {
    const candidates = candidatesBeside(ts, tsconfig, state)
    const files = [...new Set(candidates.flatMap(({ fileNames }) => fileNames))]
    ofPlugin.set(tsconfig, optionsOfPlugin(ts, state.pluginNamed('typescript')!, candidates, files))
  }
  const options = await ofPlugin.get(tsconfig)
  if (options) return { ...transpile(ts, code, lang, options, state), meta: { vueTypeScript: true } }
  const message =
    '@rollup/plugin-typescript compiles .ts files with options that no tsconfig has, so they cannot be applied to this block. ' +
    "Move the plugin's `compilerOptions` to tsconfig.json, or use rollup-plugin-esbuild."
  return refuseBlock(context, message, part, state.root)
}

function transpile(
  ts: Ts,
  code: string,
  lang: string,
  options: TypeScript.CompilerOptions,
  { build }: RollupState,
): SourceDescription {
  // The default of this goes by the target, and so must be asked for before the target is filled in.
  const definesFields = (): boolean =>
    /\bfield\b/.test(ts.transpileModule('class A { field: 1 }', { compilerOptions: options }).outputText)
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: `block.${lang}`,
    compilerOptions: {
      ...(!options.target && /\bclass\s/.test(code) && { useDefineForClassFields: definesFields() }),
      target: ts.ScriptTarget.ESNext,
      ...options,
      module: ts.ModuleKind.ESNext,
      moduleResolution: undefined,
      sourceMap: build.settings.sourceMap,
      inlineSourceMap: false,
      // Without these, an unused component could not be shaken out.
      removeComments: false,
    },
  })
  return { code: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''), map: sourceMapText }
}

function knownIn({ workspace: { snapshot } }: RollupState): Known {
  if (!knownInRun.has(snapshot))
    knownInRun.set(snapshot, { projects: new Tsconfigs(), tsconfigs: new Map(), ofPlugin: new Map() })
  return knownInRun.get(snapshot)!
}

function tsconfigAt(ts: Ts, file: string, state: RollupState): Tsconfig {
  const { tsconfigs } = knownIn(state)
  if (!tsconfigs.has(file)) tsconfigs.set(file, readTsconfig(ts, file))
  return tsconfigs.get(file)!
}

/** The nearest tsconfig, or the project among its references that includes the file. */
function findTsconfig(context: PluginContext, ts: Ts, file: string, state: RollupState): Tsconfig {
  const task = state.build.startTask()
  const project = knownIn(state).projects.projectOf(file, task.inputs)
  state.check(context, { code: '', diagnostics: task.report.diagnostics })
  const tsconfig = project ? tsconfigAt(ts, project.file, state) : NO_TSCONFIG
  for (const each of tsconfig.configFiles) context.addWatchFile(each)
  return tsconfig
}

/** The plugin's option `tsconfig` may name another, such as tsconfig.build.json. One without files is never meant. */
function candidatesBeside(ts: Ts, tsconfig: Tsconfig, state: RollupState): Tsconfig[] {
  const folders = new Set([...tsconfig.configFiles.slice(0, 1).map((each) => path.dirname(each)), state.root])
  const others = [...folders]
    .flatMap((folder) => ts.sys.readDirectory(folder, ['.json'], undefined, ['tsconfig*.json'], 1))
    .map((file) => tsconfigAt(ts, path.normalize(file), state))
  const withFiles = [...new Set([tsconfig, ...others])].filter(({ fileNames }) => fileNames.length > 0)
  return withFiles.length > 0
    ? withFiles
    : [{ ...tsconfig, fileNames: ts.sys.readDirectory(state.root, ['.ts'], ['**/node_modules']) }]
}
