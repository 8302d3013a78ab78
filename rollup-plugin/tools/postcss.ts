import type { PluginContext } from 'rollup'
import { foldersForPostcssConfig, postcssConfigIn } from '../../shared/index.js'
import { report } from '../errors/logs.js'
import type { RollupState } from '../state.js'

/** For each run's view of the disk, the config of each folder. */
const found = new WeakMap<object, Map<string, string | undefined>>()

/** The PostCSS config for a style that sfcloom writes. As in Vite, plugins in the options take its place. */
export function findPostcssConfig(
  context: PluginContext,
  file: string,
  state: RollupState,
): string | undefined {
  if (state.isVite || state.options.postcssPlugins) return undefined
  const { snapshot } = state.workspace
  if (!found.has(snapshot)) found.set(snapshot, new Map())
  const byFolder = found.get(snapshot)!
  for (const folder of foldersForPostcssConfig(file, state.root)) {
    if (!byFolder.has(folder)) {
      const task = state.build.startTask()
      byFolder.set(folder, postcssConfigIn(folder, task.inputs))
      // Each run looks in every folder, but to wait for a new config in all of them is too much for the watcher.
      if (folder === state.root || task.report.failed) state.watchList.addInputs(context, task)
      report(context, task.report.diagnostics, state.root)
    }
    if (byFolder.get(folder)) return byFolder.get(folder)
  }
}
