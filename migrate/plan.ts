import path from 'node:path'
import { isPage, type RewriteOptions } from '../shared/dialects/index.js'
import type { Migration } from './arguments.js'
import { findRemovedDirectives } from './check/runtime-templates.js'
import { findFiles } from './files/find-files.js'
import { foldersUpFrom } from './files/folders.js'
import { isRepositoryRoot } from './files/git-repository.js'
import { kindOf } from './files/languages.js'
import { linkedFiles } from './files/linked-files.js'
import { readText } from './files/read-text.js'
import { locate, type Notice } from './output/notice.js'
import { projectFinder, type Project } from './project.js'
import { rewriteFile, type Change } from './rewrite-file.js'
import { findOldVersions, NEED_OF_ANY_REWRITE, type Need } from './settings/old-versions.js'
import { findSettings, isConfig } from './settings/stale-settings.js'

export interface Plan {
  examined: number
  changes: Map<string, Change>
  notices: { file: string; notice: Notice }[]
}

const isWanted = (file: string) =>
  kindOf(file) === 'page' ? isPage(readText(file)) : !!kindOf(file) || isConfig(file)

function filesToRewrite(
  found: string[],
  given: string[],
  wantsStyles: boolean,
  projectOf: (file: string) => Project,
): string[] {
  const linked = new Map<Project, Set<string>>()
  return found.filter((file) => {
    const kind = kindOf(file)
    if (kind !== 'template' && kind !== 'stylesheet') return !!kind
    if (kind === 'stylesheet' && (!wantsStyles || given.includes(file))) return wantsStyles
    const project = projectOf(file)
    if (!linked.has(project)) linked.set(project, linkedFiles(project.files, wantsStyles))
    return linked.get(project)!.has(file)
  })
}

/** A workspace may keep its versions in the package.json at its top. */
function manifestsFor({ root }: Project): string[] {
  const above = foldersUpFrom(root)
  return above
    .slice(0, Math.max(0, above.findIndex(isRepositoryRoot)) + 1)
    .map((folder) => path.join(folder, 'package.json'))
}

/** Works out every change before any is written, so that a dry run and a real one look at the same files. */
export function makePlan(
  migration: Migration,
  workingFolder: string,
  showProgress: (current: number, total: number) => void,
): Plan {
  const { paths, dialects, autoImports, dollar } = migration
  const plan: Plan = { examined: 0, changes: new Map(), notices: [] }
  const add = (file: string, notices: Notice[]) =>
    notices.forEach((notice) => plan.notices.push({ file, notice }))
  const given = paths.map((name) => path.resolve(workingFolder, name))
  const projectOf = projectFinder([workingFolder, ...given])
  const found = findFiles(paths, workingFolder, isWanted, (file, notice) => add(file, [notice]))
  const files = new Set(filesToRewrite(found, given, dialects.includes('deep-selectors'), projectOf))
  const needs = new Map<string, Need>()

  for (const filename of files) {
    showProgress(++plan.examined, files.size)
    const project = projectOf(filename)
    const options: RewriteOptions = {
      filename,
      dialects,
      purpose: 'migration',
      autoImports,
      dollar,
      projectUsesMacros: project.usesMacros,
      projectHasVueMacros: project.hasVueMacros,
      projectProvides: (name) => project.provides(name),
      readLinked: (src) => project.readLinked(src, filename),
      returnedBy: (name, from) => project.returnedBy(name, from, filename),
    }
    const outcome = rewriteFile(options, (name) => project.declares(name))
    add(filename, outcome.notices)
    if (outcome.change) plan.changes.set(filename, outcome.change)
    const need = outcome.needs ?? ((outcome.change || project.usesMacros) && NEED_OF_ANY_REWRITE)
    if (!need) continue
    for (const manifest of manifestsFor(project))
      if (need.minor > (needs.get(manifest)?.minor ?? 0)) needs.set(manifest, need)
  }

  for (const file of dialects.includes('removed-directives') ? found : []) {
    const text = kindOf(file) === 'template' && !files.has(file) ? readText(file) : ''
    add(file, locate(findRemovedDirectives(text), text))
  }
  for (const file of [...new Set(found.map(projectOf))].flatMap(({ configs }) => configs)) {
    const text = files.has(file) ? '' : readText(file)
    add(file, locate(findSettings(text, file, dialects), text))
  }
  for (const [manifest, need] of needs) {
    const text = readText(manifest)
    add(manifest, locate(findOldVersions(text, manifest, need), text))
  }
  return plan
}
