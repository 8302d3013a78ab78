import path from 'node:path'
import { isPage, memoized } from '../shared/dialects/index.js'
import { foldersUpFrom } from '../shared/source/index.js'
import type { Migration } from './arguments.js'
import { findRemovedDirectives } from './check/runtime-templates.js'
import { findFiles } from './files/find-files.js'
import { isRepositoryRoot } from './files/git-repository.js'
import { kindOf } from './files/languages.js'
import { linkedFiles } from './files/linked-files.js'
import { readText } from './files/read-text.js'
import { type Finding, locate, type Notice } from './notice.js'
import { type Change, planFile } from './plan-file.js'
import { type Project, projectFinder } from './project.js'
import { findOldVersions, type Need, NEED_OF_ANY_REWRITE } from './settings/old-versions.js'
import { findSettings, isConfig } from './settings/stale-settings.js'

export interface Plan {
  examined: number
  changes: Map<string, Change>
  notices: Notice[]
}

const isWanted = (file: string) =>
  kindOf(file) === 'page' ? isPage(readText(file)) : !!kindOf(file) || isConfig(file)

/** A workspace may keep its versions in the package.json at its top. */
function manifestsFor({ root }: Project): string[] {
  const above = [...foldersUpFrom(root)]
  return above
    .slice(0, Math.max(0, above.findIndex(isRepositoryRoot)) + 1)
    .map((folder) => path.join(folder, 'package.json'))
}

/** Works out every change before any is written, so that a dry run and a real one look at the same files. */
export function makePlan(
  { paths, dialects, autoImports, dollar }: Migration,
  workingFolder: string,
  showProgress: (current: number, total: number) => void,
): Plan {
  const given = paths.map((name) => path.resolve(workingFolder, name))
  const projectOf = projectFinder([workingFolder, ...given])
  const { files: found, notices } = findFiles(given, workingFolder, isWanted)
  const wantsStyles = dialects.includes('deep-selectors')
  const linkedIn = memoized((project: Project) => linkedFiles(project.files, wantsStyles))
  const isRewritten = (file: string): boolean => {
    const kind = kindOf(file)
    if (kind === 'stylesheet')
      return wantsStyles && (given.includes(file) || linkedIn(projectOf(file)).has(file))
    return kind === 'template' ? linkedIn(projectOf(file)).has(file) : !!kind
  }
  const files = new Set(found.filter(isRewritten))
  const plan: Plan = { examined: 0, changes: new Map(), notices }
  const needs = new Map<string, Need>()

  for (const filename of files) {
    showProgress(++plan.examined, files.size)
    const project = projectOf(filename)
    const options = { ...project.contextOf(filename), filename, dialects, autoImports, dollar }
    const outcome = planFile({ ...options, purpose: 'migration' }, (name) => project.declares(name))
    for (const notice of outcome.notices) notices.push(notice)
    if (outcome.change) plan.changes.set(filename, outcome.change)
    const need = outcome.needs ?? ((outcome.change || project.usesMacros) && NEED_OF_ANY_REWRITE)
    if (!need) continue
    for (const manifest of manifestsFor(project))
      if (need.minor > (needs.get(manifest)?.minor ?? 0)) needs.set(manifest, need)
  }

  // `planFile` has made the same checks of the files that are rewritten.
  const check = (file: string, find: (text: string) => Finding[]): void => {
    const text = files.has(file) ? '' : readText(file)
    for (const notice of locate(file, text, find(text))) notices.push(notice)
  }
  if (dialects.includes('removed-directives'))
    for (const file of found) if (kindOf(file) === 'template') check(file, findRemovedDirectives)
  for (const { configs } of new Set(found.map(projectOf)))
    for (const file of configs) check(file, (text) => findSettings(text, file, dialects))
  for (const [manifest, need] of needs) check(manifest, (text) => findOldVersions(text, manifest, need))
  return plan
}
