import path from 'node:path'
import { foldersUpFrom } from './folders.js'

/**
 * The one file among `files` that an import means. `@/` and `~/` are taken for the package's folder, or its `src`
 * or `app`, as most projects have it. `spellings` gives the names that a path may stand for, in order.
 */
export function resolveImport(
  specifier: string,
  importer: string,
  files: ReadonlySet<string>,
  spellings: (file: string) => string[],
): string | undefined {
  const [, aliased] = /^(?:~?@@?|~~?)\/(.*)/.exec(specifier) ?? []
  const folder = path.dirname(importer)
  const root = foldersUpFrom(folder).find((above) => files.has(path.join(above, 'package.json')))
  const bases =
    aliased === undefined ? [folder] : root ? ['', 'src', 'app'].map((name) => path.join(root, name)) : []
  const found = bases.flatMap(
    (base) => spellings(path.resolve(base, aliased ?? specifier)).find((file) => files.has(file)) ?? [],
  )
  return found.length === 1 ? found[0] : undefined
}
