import type { Output, Resolve } from '../../project/host.js'
import { dependenciesOf } from '../../project/input-recorder.js'
import type { SourceFile } from '../../source/source-file.js'
import type { Build } from '../../tasks/task-runner.js'
import type { PrepareImport } from './css-references.js'
import type { Sheet } from './sheet.js'

/** Readies compiled CSS to leave its folder. The result has `dependencies` only if the CSS names other files. */
export async function detachStyle(
  { code, map }: Pick<Output, 'code' | 'map'>,
  source: SourceFile,
  build: Build,
  resolve: Resolve,
  prepareImport?: PrepareImport,
): Promise<{ sheet: Sheet } & Pick<Output, 'dependencies' | 'diagnostics'>> {
  const given: Sheet = { code, map, remoteImports: [], assets: [] }
  if (!/@import|@charset|url\(|image-set\(/i.test(code)) return { sheet: given, diagnostics: [] }
  const { resolveReferences } = require('./css-references.js') as typeof import('./css-references.js')
  const task = build.startTask(resolve)
  const sheet = await resolveReferences(given, source, task, prepareImport)
  const dependencies = dependenciesOf(task.inputs.toRecord(), build.workspace.snapshot)
  return { sheet, dependencies, diagnostics: task.report.diagnostics }
}
