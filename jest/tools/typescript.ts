import path from 'node:path'
import type TypeScript from 'typescript'
import { loadPackage, say, SetupError } from '../../shared/index.js'
import type { Transformer } from '../jest-api.js'

/** Takes the types out, for a config that has no transformer for TypeScript, since @vue/vue3-jest needed none. */
export function typeScriptTransformer(root: string, tsConfig: unknown): Transformer | undefined {
  const ts = loadPackage<typeof TypeScript>('typescript', root)
  if (!ts?.transpileModule) return undefined
  const compilerOptions: TypeScript.CompilerOptions = {
    target: ts.ScriptTarget.ES2020,
    ...projectOptions(ts, root, tsConfig),
    module: ts.ModuleKind.ESNext,
    sourceMap: true,
    inlineSourceMap: false,
    removeComments: false,
  }
  return {
    getCacheKey: () => JSON.stringify([ts.version, compilerOptions]),
    process(code, fileName) {
      const { outputText, sourceMapText } = ts.transpileModule(code, { compilerOptions, fileName })
      return { code: outputText.replace(/\n\/\/# sourceMappingURL=.*\s*$/, ''), map: sourceMapText }
    },
  }
}

/** `tsConfig` is a file's name, or compiler options. */
function projectOptions(ts: typeof TypeScript, root: string, tsConfig: unknown): TypeScript.CompilerOptions {
  const file =
    typeof tsConfig === 'string'
      ? path.resolve(root, tsConfig.replace('<rootDir>', root))
      : ts.findConfigFile(root, ts.sys.fileExists)
  const inline = typeof tsConfig === 'object' && ts.convertCompilerOptionsFromJson(tsConfig, root).options
  const parsed = file
    ? ts.getParsedCommandLineOfConfigFile(file, undefined, {
        ...ts.sys,
        readDirectory: () => [],
        onUnRecoverableConfigFileDiagnostic({ messageText }) {
          throw new SetupError(say.invalidOption.tsConfig(ts.flattenDiagnosticMessageText(messageText, '\n')))
        },
      })
    : undefined
  return { ...parsed?.options, ...inline }
}
