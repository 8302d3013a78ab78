import path from 'node:path'
import type { PluginContext, SourceDescription } from 'rollup'
import type * as TypeScript from 'typescript'
import { loadPackage, type Output, say } from '../../shared/index.js'
import { compose } from '../../shared/source/index.js'
import type { Part } from '../modules/parts.js'
import type { RollupState } from '../state.js'
import { optionsOfPlugin, readTsconfig, type Tsconfig } from './plugin-typescript-options.js'

type Ts = typeof TypeScript

interface Known {
  tsconfigs: Map<string, Tsconfig>
  ofPlugin: Map<Tsconfig, Promise<TypeScript.CompilerOptions | undefined>>
}

/** Kept for one run, so an edited tsconfig is read again. */
const knownInRun = new WeakMap<object, Known>()

const NO_TSCONFIG: Tsconfig = { options: {}, fileNames: [], configFiles: [] }

/**
 * rollup-plugin-typescript2 checks the types of every module that it compiles, and names its declarations after the
 * id without the query. A template's would replace the script's, so it gets the template as JavaScript.
 */
export function forTypeChecker(context: PluginContext, part: Part, state: RollupState): Output {
  const { block } = part
  if (block.type === 'script') return block.toCheckableModule()
  const output = part.output!
  if (block.type !== 'template' || block.compiledLang === 'js') return output

  const ts = loadPackage<Ts>('typescript', state.root)
  if (!ts?.transpileModule) return output
  const { options } = findTsconfig(context, ts, `${block.owner.source.path}.ts`, state)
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
  { block, lang }: Part,
  state: RollupState,
): Promise<SourceDescription | null> {
  const ts = loadPackage<Ts>('typescript', state.root)
  if (!ts?.transpileModule) return null
  // A `src` script is one module for all the components that name it, so none of their folders may decide.
  const file = block.type === 'script' && block.isExternal ? block.file : `${block.owner.source.path}.ts`
  const tsconfig = findTsconfig(context, ts, file, state)
  const { ofPlugin } = knownIn(state)
  if (!ofPlugin.has(tsconfig)) {
    const candidates = candidatesBeside(ts, tsconfig, state)
    const files = [...new Set(candidates.flatMap(({ fileNames }) => fileNames))]
    ofPlugin.set(tsconfig, optionsOfPlugin(ts, state.pluginNamed('typescript')!, candidates, files))
  }
  const options = await ofPlugin.get(tsconfig)
  if (options) return { ...transpile(ts, code, lang, options, state), meta: { vueTypeScript: true } }
  state.report(context, [block.error(say.toolConflict.typeScriptOptions())])
  return null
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
      // Without the comments that mark calls as pure, an unused component could not be shaken out.
      removeComments: false,
    },
  })
  return { code: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''), map: sourceMapText }
}

function knownIn({ run }: RollupState): Known {
  if (!knownInRun.has(run)) knownInRun.set(run, { tsconfigs: new Map(), ofPlugin: new Map() })
  return knownInRun.get(run)!
}

function tsconfigAt(ts: Ts, file: string, state: RollupState): Tsconfig {
  const { tsconfigs } = knownIn(state)
  if (!tsconfigs.has(file)) tsconfigs.set(file, readTsconfig(ts, file))
  return tsconfigs.get(file)!
}

/** The nearest tsconfig, or the project among its references that includes the file. */
function findTsconfig(context: PluginContext, ts: Ts, file: string, state: RollupState): Tsconfig {
  const project = state.check(context, state.build.tsconfigOf(file))
  const tsconfig = project.file ? tsconfigAt(ts, project.file, state) : NO_TSCONFIG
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
