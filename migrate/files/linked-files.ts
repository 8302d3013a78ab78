import { kindOf } from './languages.js'
import { readText } from './read-text.js'
import { resolveImport } from './resolve-import.js'

const BLOCK = /<(template|style)\b((?:"[^"]*"|'[^']*'|[^"'>])*)>/g
const SRC = /\ssrc\s*=\s*["']?([^"'\s>]+)/
const STYLE_IMPORT =
  /@(?:import|use|forward|require)\b\s*(?:\([^)]*\)\s*|url\()?((?:["']?[^"'\s,;)]+["']?(?:\s*,\s*)?)+)/g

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

/** The files that components take in as their template, and with `wantsStyles` into a scoped style. */
export function linkedFiles(files: ReadonlySet<string>, wantsStyles: boolean): Set<string> {
  const linked = new Set<string>()
  const follow = (importer: string, specifiers: string[]): void => {
    for (const specifier of specifiers) {
      const file = resolveImport(specifier, importer, files, 'style')
      if (!file || linked.has(file) || !/^(template|stylesheet)$/.test(kindOf(file) ?? '')) continue
      linked.add(file)
      if (kindOf(file) === 'stylesheet') follow(file, importsIn(readText(file)))
    }
  }
  for (const file of files)
    if (kindOf(file) === 'component') follow(file, linksIn(readText(file), wantsStyles))
  return linked
}
