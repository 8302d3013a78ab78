import fs from 'node:fs'
import path from 'node:path'
import type { NormalizedOutputOptions, PluginContext } from 'rollup'
import { say, SetupError } from '../../shared/index.js'
import { splitId } from '../modules/ids.js'

export function outputFolder({ dir, file }: NormalizedOutputOptions): string {
  return path.resolve(dir ?? path.dirname(file ?? '.'))
}

/** Stops the build if writing one of `files`, which are by their paths in the output, would change a file that it read. */
export function refuseToReplaceSources(
  context: PluginContext,
  output: NormalizedOutputOptions,
  files: Map<string, { content: string | Buffer }>,
): void {
  if (!output.dir && !output.file) return
  const existing = new Map<string | undefined, string>()
  for (const name of files.keys()) existing.set(identityOf(path.join(outputFolder(output), name)), name)
  existing.delete(undefined)
  if (existing.size === 0) return
  for (const source of filesReadBy(context)) {
    const name = existing.get(identityOf(source))
    if (!name || fs.readFileSync(source).equals(Buffer.from(files.get(name)!.content))) continue
    throw new SetupError(say.outputConflict.source(name, source))
  }
}

function filesReadBy(context: PluginContext): Set<string> {
  const files = [...context.getModuleIds()].flatMap((id) => {
    const style = context.getModuleInfo(id)?.meta.vueStyle as { files?: string[] } | undefined
    return [splitId(id).file, ...(style?.files ?? [])]
  })
  // Rolldown does not tell what it watches.
  return new Set([...files, ...(context.getWatchFiles?.() ?? [])].filter((file) => path.isAbsolute(file)))
}

/** A key that is the same for all the names of one file, through links and on a disk that ignores case. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(file, { bigint: true })
    // Some network drives number no file.
    return ino ? `${dev}:${ino}` : fs.realpathSync.native(file)
  } catch {
    return undefined
  }
}
