import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type TypeScript from 'typescript'
import { loadPackage, say, SetupError } from '../../shared/index.js'
import { foldersUpFrom } from '../../shared/source/index.js'
import type { Transformer } from '../jest-api.js'

/** Takes the types out, for a config that has no transformer for TypeScript, since @vue/vue3-jest needed none. */
export function typeScriptTransformer(root: string, tsConfig: unknown): Transformer | undefined {
  const manifest = loadPackage<{ version: string }>('typescript/package.json', root)
  // From version 7 on, the package has no compiler to call.
  if (!manifest || parseInt(manifest.version) >= 7) return undefined
  const file =
    typeof tsConfig === 'string'
      ? path.resolve(root, tsConfig.replace('<rootDir>', root))
      : Array.from(foldersUpFrom(root), (folder) => path.join(folder, 'tsconfig.json')).find(fs.existsSync)
  let key: string | undefined
  let options: TypeScript.CompilerOptions | undefined
  return {
    // TypeScript is slow to load, and a run from the cache does without it.
    getCacheKey: () => (key ??= JSON.stringify([manifest.version, file && textsOf(file, new Set())])),
    process(code, fileName, { supportsStaticESM }) {
      const ts = loadPackage<typeof TypeScript>('typescript', root)!
      const compilerOptions = {
        target: ts.ScriptTarget.ES2020,
        esModuleInterop: file ? undefined : true,
        ...(options ??= projectOptions(ts, root, file, tsConfig)),
        module: supportsStaticESM ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
        sourceMap: true,
        inlineSourceMap: false,
        removeComments: false,
      }
      const { outputText, sourceMapText } = ts.transpileModule(code, { compilerOptions, fileName })
      return { code: outputText.replace(/\n\/\/# sourceMappingURL=.*\s*$/, ''), map: sourceMapText }
    },
  }
}

/** The text of a tsconfig, and of each that it extends. */
function textsOf(file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return []
  seen.add(file)
  const text = fs.readFileSync(file, 'utf8')
  const { parse } = require('jsonc-parser') as typeof import('jsonc-parser')
  const bases = [parse(text)?.extends ?? []].flat().flatMap((name: string) => {
    for (const request of [`${name}.json`, `${name}/tsconfig.json`, name]) {
      try {
        return textsOf(createRequire(file).resolve(request), seen)
      } catch {
        continue
      }
    }
    return []
  })
  return [text, ...bases]
}

/** `tsConfig` may hold compiler options. */
function projectOptions(
  ts: typeof TypeScript,
  root: string,
  file: string | undefined,
  tsConfig: unknown,
): TypeScript.CompilerOptions {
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
