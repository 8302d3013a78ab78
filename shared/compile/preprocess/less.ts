import path from 'node:path'
import * as say from '../../messages/catalogue/index.js'
import { StepError } from '../../messages/thrown.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { pathThroughPnp } from '../../project/packages.js'
import type { SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { loadPreprocessor, type Preprocessed, type StyleJob } from './preprocessor.js'

interface FileManager {
  loadFile(request: string, from: string, ...rest: unknown[]): Promise<unknown>
}

interface Less {
  FileManager: new () => FileManager
  render(text: string, options: object): Promise<{ css: string; map?: string; imports: string[] }>
}

interface LessError extends Error {
  filename?: string
  line?: number
  column?: number
}

export async function less(
  { text, file, options, folders, findImport, wantsMap }: StyleJob,
  task: CompileTask,
): Promise<Preprocessed> {
  const { inputs } = task
  const compiler = loadPreprocessor<Less>(['less'], '<style lang="less">', task)
  try {
    const { css, map, imports } = await compiler.render(text, {
      ...options,
      filename: file,
      paths: [...((options.paths as string[] | undefined) ?? []), ...folders],
      plugins: [
        ...(process.versions.pnp ? [pluginOf((Base) => pnpManager(Base, inputs))] : []),
        pluginOf((Base) => bundlerManager(Base, findImport)),
        ...((options.plugins as object[] | undefined) ?? []),
      ],
      sourceMap: wantsMap ? { outputSourceFiles: true, disableSourcemapAnnotation: true } : undefined,
    })
    const files = imports.map((each) => path.resolve(each)).filter((each) => inputs.isFile(each))
    const parsed = map ? (JSON.parse(map) as SourceMap) : undefined
    const sources = parsed?.sources.map((name) => path.resolve(path.dirname(file), name)) ?? []
    return { css, imports: files, map: parsed && { ...parsed, sources } }
  } catch (thrown) {
    const { message, filename = file, line, column = 0 } = thrown as LessError
    const [sentence, tried = ''] = message.split(' Tried - ')
    for (const each of [filename, ...tried.split(',')]) if (path.isAbsolute(each)) inputs.isFile(each)
    throw new StepError(
      say.preprocessorError.asGiven(sentence),
      line ? { line, column } : undefined,
      path.resolve(filename),
    )
  }
}

/** Asks Plug'n'Play for what Less finds in none of its folders. */
function pnpManager(Base: Less['FileManager'], inputs: InputRecorder): FileManager {
  class PnpFileManager extends Base {
    supportsSync(): boolean {
      return false
    }

    override loadFile(request: string, from: string, ...rest: unknown[]): Promise<unknown> {
      return super.loadFile(request, from, ...rest).catch((error: unknown) => {
        const target = pathThroughPnp(request, from, inputs)
        if (!target) throw error
        return super.loadFile(target, from, ...rest)
      })
    }
  }
  return new PnpFileManager()
}

/** Takes the imports that the bundler has a file for. */
function bundlerManager(Base: Less['FileManager'], findImport: StyleJob['findImport']): FileManager {
  // Less tells the importer's folder, and not its name.
  const find = (request: string, from: string): string | undefined =>
    findImport(request, path.resolve(from, 'style.less'))
  class BundlerFileManager extends Base {
    supports(request: string, from: string): boolean {
      return find(request, from) !== undefined
    }

    override loadFile(request: string, from: string, ...rest: unknown[]): Promise<unknown> {
      return super.loadFile(find(request, from) ?? request, from, ...rest)
    }
  }
  return new BundlerFileManager()
}

/** Less asks the managers of later plugins first. */
function pluginOf(create: (Base: Less['FileManager']) => FileManager): object {
  return {
    install: (compiler: Less, plugins: { addFileManager(manager: FileManager): void }) =>
      plugins.addFileManager(create(compiler.FileManager)),
  }
}
