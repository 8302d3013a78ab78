import { createRequire } from 'node:module'
import path from 'node:path'
import type { Project, Resolve } from '../shared/index.js'
import { foldersUpFrom } from '../shared/source/index.js'
import type { ProjectConfig } from './jest-api.js'

const STYLE_SHEET = /\.(css|pcss|postcss|s[ac]ss|less|styl|stylus)(\?|$)/
const DATA = /\.(json5?|ya?ml|md)(\?|$)/

/** Finds a file by the config's aliases and folders. Jest does not lend its own resolver to a transformer. */
export function resolverFor(config: ProjectConfig, project: Project, hasCustomBlocks: boolean): Resolve {
  // The core reports a file that cannot be looked at. To pass over it would find another.
  const isFile = (file: string): boolean => ['file', 'unreadable'].includes(project.kindOf(file))
  const endings = config.moduleFileExtensions.flatMap((each) => [`.${each}`, `/index.${each}`])

  function mapped(specifier: string): string[] {
    for (const [pattern, targets] of config.moduleNameMapper) {
      const match = new RegExp(pattern).exec(specifier)
      if (match)
        return [targets].flat().map((each) => each.replace(/\$(\d+)/g, (_, group) => match[group] ?? ''))
    }
    return [specifier]
  }

  function find(name: string, importer: string): string | undefined {
    const from = path.dirname(importer)
    const isPath = name.startsWith('.') || path.isAbsolute(name)
    const above = [...foldersUpFrom(from)].flatMap((folder) =>
      config.moduleDirectories.map((each) => path.resolve(folder, each)),
    )
    const folders = isPath ? [from] : [...above, ...(config.modulePaths ?? [])]
    const candidates = folders.flatMap((folder) =>
      ['', ...endings].map((end) => path.resolve(folder, name + end)),
    )
    return (isPath ? undefined : findInPackage(name, importer)) ?? candidates.find(isFile)
  }

  return (specifier, importer, kind) => {
    const file = mapped(specifier)
      .map((name) => find(name, importer))
      .find(Boolean)
    // A block that is left out may be behind an alias that only the bundler knows. Any file will do for it.
    const isLeftOut = STYLE_SHEET.test(specifier) || (!hasCustomBlocks && DATA.test(specifier))
    return file ?? (kind === 'src' && isLeftOut ? importer : undefined)
  }
}

function findInPackage(name: string, importer: string): string | undefined {
  try {
    const file = createRequire(importer).resolve(name)
    return path.isAbsolute(file) ? file : undefined
  } catch {
    return undefined
  }
}
