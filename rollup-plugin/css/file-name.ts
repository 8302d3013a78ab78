import path from 'node:path'
import type { NormalizedOutputOptions, PreRenderedChunk } from 'rollup'
import { say, SetupError } from '../../shared/index.js'
import { relativePath, withForwardSlashes } from '../../shared/source/index.js'
import { withoutBlockQuery } from '../output/file-names.js'
import { outputFolder } from '../output/keep-sources.js'

/** The `[name]` of a chunk's CSS. Entries of several configs may all be called `index`, and differ only in their files. */
export function cssNameOf(chunk: PreRenderedChunk, output: NormalizedOutputOptions): string {
  const name = withoutBlockQuery(chunk.name)
  if (!chunk.isEntry || output.preserveModules) return name
  if (output.file) return path.parse(output.file).name
  const pattern = path.posix.basename(entryPattern(chunk, output))
  const stem = withoutHash(pattern).replaceAll('[name]', () => name)
  // `main.esm.js` and `main.min.js` are forms of `main`, and share its CSS.
  const isFormOfName = [name, path.posix.basename(name)].some((each) => stem.startsWith(`${each}.`))
  return isFormOfName ? name : stem.replace(/[-._]?\[format\]|\.[^.]*$/g, '').replace(/^[-._]+/, '') || name
}

/** The entry's whole path in the output, for when `cssNameOf` does not tell two entries apart. */
export function entryStem(chunk: PreRenderedChunk, output: NormalizedOutputOptions): string {
  return withoutHash(entryPattern(chunk, output))
    .replaceAll('[name]', () => chunk.name)
    .replaceAll('[format]', output.format)
    .replace(/\.[^./]*$/, '')
}

export function hasHashedName(entry: PreRenderedChunk, output: NormalizedOutputOptions): boolean {
  return !output.file && entryPattern(entry, output).includes('[hash')
}

/** The path in the output for `css: 'kit.css'`. The option counts from the output's folder, unless it leads there itself. */
export function givenPath(css: string, output: NormalizedOutputOptions, root: string): string {
  const folder = outputFolder(output)
  const isInside = (name: string): boolean => !name.startsWith('../') && !path.isAbsolute(name)
  const bases = [process.cwd(), root]
  const inside = bases.map((base) => relativePath(folder, path.resolve(base, css))).find(isInside)
  if (inside) return inside
  const name = path.posix.normalize(withForwardSlashes(css))
  // As `dist/kit.css` is for an output in `dist/es`.
  const isBeside = bases.some((base) => relativePath(base, folder).startsWith(`${name.split('/')[0]}/`))
  if (isInside(name) && !isBeside) return name
  throw new SetupError(say.outputConflict.outsideFolder(css, folder))
}

function entryPattern(chunk: PreRenderedChunk, { entryFileNames }: NormalizedOutputOptions): string {
  return withForwardSlashes(typeof entryFileNames === 'string' ? entryFileNames : entryFileNames(chunk))
}

const withoutHash = (pattern: string): string => pattern.replace(/[-._]?\[hash(:\d+)?\]\/?/g, '')
