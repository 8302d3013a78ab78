import path from 'node:path'
import { foldersUpFrom } from '../../shared/source/index.js'

const withEach = (stems: string[], extensions: string[]): string[] =>
  stems.flatMap((stem) => ['', ...extensions].map((extension) => stem + extension))

/** The names that a path may stand for, in order. */
const SPELLINGS = {
  exact: (file: string) => [file],
  script: (file: string) =>
    withEach(
      [file, file.replace(/\.js$/, ''), path.join(file, 'index')],
      ['.ts', '.js', '.mts', '.mjs', '.tsx', '.jsx'],
    ),
  style(file: string) {
    const others = [`../_${path.basename(file)}`, 'index', '_index'].map((name) => path.join(file, name))
    return withEach([file, ...others], ['.scss', '.sass', '.less', '.styl', '.css'])
  },
}

/**
 * The one file among `files` that an import means. `@/` and `~/` are taken for the package's folder, or its `src`
 * or `app`, as most projects have it.
 */
export function resolveImport(
  specifier: string,
  importer: string,
  files: ReadonlySet<string>,
  spelling: keyof typeof SPELLINGS,
): string | undefined {
  const [, aliased] = /^(?:~?@@?|~~?)\/(.*)/.exec(specifier) ?? []
  const folder = path.dirname(importer)
  const root = [...foldersUpFrom(folder)].find((above) => files.has(path.join(above, 'package.json')))
  const bases =
    aliased === undefined ? [folder] : root ? ['', 'src', 'app'].map((name) => path.join(root, name)) : []
  const found = bases.flatMap(
    (base) =>
      SPELLINGS[spelling](path.resolve(base, aliased ?? specifier)).find((file) => files.has(file)) ?? [],
  )
  return found.length === 1 ? found[0] : undefined
}
