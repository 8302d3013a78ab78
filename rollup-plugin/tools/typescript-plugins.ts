import path from 'node:path'
import type { PluginContext, SourceDescription } from 'rollup'
import type * as TypeScript from 'typescript'
import { compose, exemptGeneratedCode, loadPackage, type Output, sourceOf } from '../../shared/index.js'
import type { Part } from '../modules/parts.js'
import type { RollupState } from '../state.js'

interface Tsconfig {
  options: TypeScript.CompilerOptions
  /** It, and those that it extends. */
  files: string[]
}

const tsconfigs = new WeakMap<object, Map<string, Tsconfig>>()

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
  const stripped = stripTypes(context, output.code, { ...part, lang: 'ts' }, state)
  if (!stripped) return output
  const map = output.map && stripped.map && compose(JSON.parse(stripped.map as string), () => output.map)
  return { ...output, code: stripped.code, map: map || undefined }
}

/**
 * @rollup/plugin-typescript compiles only files on disk that its program lists, and never a block. So blocks
 * go through the same TypeScript here, with the project's tsconfig.
 */
export function stripTypes(
  context: PluginContext,
  code: string,
  { loaded, address, lang }: Part,
  state: RollupState,
): SourceDescription | null {
  const ts = loadPackage<typeof TypeScript>('typescript', state.root)
  if (!ts?.transpileModule) return null
  // A `src` script is one module for all the components that name it, so none of their folders may decide.
  const source =
    address.type === 'script' ? sourceOf(loaded.component.script!, loaded, state.build) : loaded.source
  const { options, files } = findTsconfig(ts, path.dirname(source.path), state)
  for (const file of files) context.addWatchFile(file)
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: `block.${lang}`,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      ...options,
      module: ts.ModuleKind.ESNext,
      moduleResolution: undefined,
      sourceMap: state.build.settings.sourceMap,
      inlineSourceMap: false,
      // Without these, an unused component could not be shaken out.
      removeComments: false,
    },
  })
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''),
    map: sourceMapText,
    meta: { vueTypeScript: true },
  }
}

function findTsconfig(ts: typeof TypeScript, folder: string, { workspace }: RollupState): Tsconfig {
  const file = ts.findConfigFile(folder, ts.sys.fileExists)
  if (!file) return { options: {}, files: [] }
  // Keyed by the run's view of the disk, so an edited tsconfig is read again.
  if (!tsconfigs.has(workspace.snapshot)) tsconfigs.set(workspace.snapshot, new Map())
  const known = tsconfigs.get(workspace.snapshot)!
  if (!known.has(file)) {
    const source = ts.readJsonConfigFile(file, ts.sys.readFile)
    const host = { ...ts.sys, readDirectory: () => [] }
    const { options } = ts.parseJsonSourceFileConfigFileContent(source, host, path.dirname(file))
    known.set(file, { options, files: [file, ...(source.extendedSourceFiles ?? [])] })
  }
  return known.get(file)!
}
