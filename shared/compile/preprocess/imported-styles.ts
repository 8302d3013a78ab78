import path from 'node:path'

const IMPORT = /@(?:use|forward|import|require)\s*(?:\([\w\s,]*\)\s*)?["']?(?!\w+:)([^"'\s;]+)/g
const EXTENSIONS = ['', '.scss', '.sass', '.less', '.styl', '.css']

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
    for (const [, name] of content.matchAll(IMPORT)) {
      for (const candidate of namesFor(path.resolve(path.dirname(importer), name))) {
        const imported = found.has(candidate) ? undefined : read(candidate)
        if (imported !== undefined) found.set(candidate, imported)
      }
    }
  }
  return [...found.keys()].slice(1)
}

/** The files that a preprocessor would try for an import. */
export function namesFor(target: string): string[] {
  const partial = path.join(path.dirname(target), `_${path.basename(target)}`)
  const stems = [target, partial, path.join(target, 'index'), path.join(target, '_index')]
  return stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
}
