import path from 'node:path'
import type TypeScript from 'typescript'
import type { InputRecorder } from '../project/input-recorder.js'
import { readJson } from '../project/json.js'
import { findPackage } from '../project/packages.js'
import { withForwardSlashes } from '../source/paths.js'
import { isTypeFile } from './files-and-folders.js'
import { mayHoldFiles } from './manifest.js'
import type { Rules } from './resolution-rules.js'

/** How TypeScript spells the declarations of a component. */
const OF_COMPONENT = /\.d\.vue\.ts$/

/** The project's own TypeScript, asked through an `InputRecorder`, so that all that it looks at is recorded. */
export class ProjectTypeScript {
  private packageFile?: string
  private loaded?: typeof TypeScript
  private readonly configs = new Map<string, { options: TypeScript.CompilerOptions; inputs: InputRecorder }>()

  version(inputs: InputRecorder): string | undefined {
    const name = 'typescript/package.json'
    this.packageFile ??= findPackage(name, inputs.root) ?? path.join(inputs.root, 'node_modules', name)
    return readJson<{ version?: string }>(this.packageFile, inputs)?.version
  }

  /** Version 4 cannot be told of `.vue` files, 7 has no such API, and Yarn's patch of it looks past its host. */
  canResolve(inputs: InputRecorder): boolean {
    return !process.versions.pnp && /^[56]\./.test(this.version(inputs) ?? '')
  }

  resolve(
    specifier: string,
    importer: string,
    tsconfig: string | undefined,
    rules: Rules,
  ): string | undefined {
    const { inputs } = rules
    const ts = (this.loaded ??= require(path.dirname(this.packageFile!)) as typeof TypeScript)
    const options = tsconfig
      ? this.optionsIn(ts, tsconfig, inputs)
      : { moduleResolution: ts.ModuleResolutionKind.Bundler }
    const format = rules.conditions[0] === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS
    // Given a format, TypeScript reads `exports` even under `moduleResolution: node`.
    const mode = rules.readsOwnName ? format : undefined
    const host = hostFor(inputs)
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      importer,
      options,
      host,
      undefined,
      undefined,
      mode,
    )
    const file = resolvedModule && onDisk(resolvedModule.resolvedFileName, inputs)
    return file && isTypeFile(file) ? file : undefined
  }

  private optionsIn(
    ts: typeof TypeScript,
    tsconfig: string,
    inputs: InputRecorder,
  ): TypeScript.CompilerOptions {
    let config = this.configs.get(tsconfig)
    if (!config) {
      const used = inputs.branch()
      const host = { ...hostFor(used), useCaseSensitiveFileNames: true, readDirectory: () => [] }
      const file = withForwardSlashes(tsconfig)
      const json: unknown = ts.readConfigFile(file, host.readFile).config
      const { options } = ts.parseJsonConfigFileContent(json, host, path.dirname(file), undefined, file)
      this.configs.set(tsconfig, (config = { options, inputs: used }))
    }
    inputs.include(config.inputs)
    return config.options
  }
}

function hostFor(inputs: InputRecorder): TypeScript.ModuleResolutionHost {
  return {
    fileExists: (file) => inputs.isFile(onDisk(file, inputs)),
    directoryExists: (folder) => mayHoldFiles(path.resolve(folder), inputs),
    readFile: (file) => inputs.read(path.normalize(file))?.text,
    realpath: (file) => withForwardSlashes(inputs.realPath(onDisk(file, inputs))),
  }
}

/** A component with no declarations of its own is read in their place. */
function onDisk(name: string, inputs: InputRecorder): string {
  const file = path.normalize(name)
  return OF_COMPONENT.test(file) && !inputs.isFile(file) ? file.replace(OF_COMPONENT, '.vue') : file
}
