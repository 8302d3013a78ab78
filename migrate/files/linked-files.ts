import path from 'node:path'
import { kindOf } from './languages.js'
import { readText } from './read-text.js'
import { resolveImport } from './resolve-import.js'

const BLOCK = /<(template|style)\b((?:"[^"]*"|'[^']*'|[^"'>])*)>/g
const SRC = /\ssrc\s*=\s*["']?([^"'\s>]+)/
const STYLE_IMPORT =
  /@(?:import|use|forward|require)\b\s*(?:\([^)]*\)\s*|url\()?((?:["']?[^"'\s,;)]+["']?(?:\s*,\s*)?)+)/g

function spellings(file: string): string[] {
  const stems = [
    file,
    path.join(path.dirname(file), `_${path.basename(file)}`),
    path.join(file, 'index'),
    path.join(file, '_index'),
  ]
  return stems.flatMap((stem) =>
    ['', '.scss', '.sass', '.less', '.styl', '.css'].map((extension) => stem + extension),
  )
}

const importsIn = (css: string): string[] =>
  Array.from(css.matchAll(STYLE_IMPORT), ([, list]) => list.split(/["',\s]+/).filter(Boolean)).flat()

function linksIn(component: string, wantsStyles: boolean): string[] {
  return Array.from(component.matchAll(BLOCK)).flatMap(({ 0: tag, 1: type, 2: attributes, index }) => {
    const src = SRC.exec(attributes)?.[1]
    if (type === 'template') return src ?? []
    if (!wantsStyles || !/\sscoped\b/.test(attributes)) return []
    return src ?? importsIn(component.slice(index + tag.length).split('</style', 1)[0])
  })
}

/** Those of `files` that components take in: as their template, and on request into a scoped style. */
export function linkedFiles(files: ReadonlySet<string>, wantsStyles: boolean): Set<string> {
  const linked = new Set<string>()
  const follow = (importer: string, specifiers: string[]): void => {
    for (const specifier of specifiers) {
      const file = resolveImport(specifier, importer, files, spellings)
      if (!file || linked.has(file) || !/^(template|stylesheet)$/.test(kindOf(file) ?? '')) continue
      linked.add(file)
      if (kindOf(file) === 'stylesheet') follow(file, importsIn(readText(file)))
    }
  }
  for (const file of files)
    if (kindOf(file) === 'component') follow(file, linksIn(readText(file), wantsStyles))
  return linked
}
