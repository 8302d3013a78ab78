import path from 'node:path'
import type { SourceDescription } from 'rollup'
import type * as TypeScript from 'typescript'
import { loadPackage } from '../shared/project-packages.js'
import type { Part } from './block-modules.js'
import type { Session } from './session.js'

const optionsByTsconfig = new WeakMap<object, Map<string, TypeScript.CompilerOptions>>()

/**
 * @rollup/plugin-typescript compiles only files on disk that its program lists, and never a block. So blocks
 * go through the same TypeScript here, with the project's tsconfig.
 */
export function stripTypes(code: string, { loaded, lang }: Part, session: Session): SourceDescription | null {
  const ts = loadPackage<typeof TypeScript>('typescript', session.root)
  if (!ts?.transpileModule) return null
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: `block.${lang}`,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      ...projectOptions(ts, path.dirname(loaded.source.path), session),
      module: ts.ModuleKind.ESNext,
      moduleResolution: undefined,
      sourceMap: session.build.settings.sourceMap,
      inlineSourceMap: false,
      // Without these, an unused component could not be shaken out.
      removeComments: false,
    },
  })
  return { code: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''), map: sourceMapText }
}

function projectOptions(
  ts: typeof TypeScript,
  folder: string,
  { workspace }: Session,
): TypeScript.CompilerOptions {
  const file = ts.findConfigFile(folder, ts.sys.fileExists)
  if (!file) return {}
  // Keyed by the run's view of the disk, so an edited tsconfig is read again.
  if (!optionsByTsconfig.has(workspace.disk)) optionsByTsconfig.set(workspace.disk, new Map())
  const known = optionsByTsconfig.get(workspace.disk)!
  if (!known.has(file)) {
    const { config } = ts.readConfigFile(file, ts.sys.readFile)
    known.set(
      file,
      ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, path.dirname(file))
        .options,
    )
  }
  return known.get(file)!
}
