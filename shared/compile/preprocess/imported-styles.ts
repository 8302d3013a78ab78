import path from 'node:path'

const IMPORT = /@(?:use|forward|import|require)\s*(?:\([\w\s,]*\)\s*)?["']?(?!\w+:|\/\/|url\()([^"'\s;]+)/g
const ALL_EXTENSIONS = ['.scss', '.sass', '.less', '.styl', '.css']

/** The files that each language can import, in the order in which it tries them. */
export function extensionsFor(lang: string): string[] {
  if (lang === 'less') return ['.less', '.css']
  return lang.startsWith('styl') ? ['.styl', '.css'] : ['.scss', '.sass', '.css']
}

/** This only looks at the text, so it may give one that is commented out, and miss one that is computed. */
export function importsIn(text: string): string[] {
  return Array.from(text.matchAll(IMPORT), ([, specifier]) => specifier)
}

/** Not `typeof path`: the published types must not need Node's. */
interface Paths extends Record<'basename' | 'dirname' | 'extname', (file: string) => string> {
  join(...parts: string[]): string
}

/** The files that a preprocessor would try for an import. Only Sass has partials, and Less has no index. */
export function namesFor(target: string, extensions: string[], paths: Paths = path): string[] {
  const isSass = extensions.includes('.scss')
  const withPartial = (stem: string): string[] =>
    isSass && paths.dirname(stem) !== '.'
      ? [stem, paths.join(paths.dirname(stem), `_${paths.basename(stem)}`)]
      : [stem]
  if (extensions.includes(paths.extname(target))) return withPartial(target)
  const stems = extensions[0] === '.less' ? [target] : [target, paths.join(target, 'index')]
  return stems.flatMap((stem) => extensions.flatMap((extension) => withPartial(stem + extension)))
}

/**
 * The files that a style imports by a relative path, at any depth. A preprocessor that fails does not say what it
 * had read, and the fix, such as a missing variable, may be in any of them. This only looks at the text.
 */
export function findImportedStyles(
  text: string,
  file: string,
  read: (file: string) => string | undefined,
): string[] {
  const found = new Map([[file, text]])
  for (const [importer, content] of found) {
    for (const name of importsIn(content)) {
      const target = path.resolve(path.dirname(importer), name)
      for (const candidate of [target, ...namesFor(target, ALL_EXTENSIONS)]) {
        const imported = found.has(candidate) ? undefined : read(candidate)
        if (imported !== undefined) found.set(candidate, imported)
      }
    }
  }
  return [...found.keys()].slice(1)
}
