import { createHash } from 'node:crypto'
import path from 'node:path'
import hashSum from 'hash-sum'
import { roughlyWithoutIgnoreComments } from '../messages/ignore-comments.js'
import type { Options } from '../options/types.js'
import type { Settings } from '../project/host.js'
import { relativePath, shortPath } from '../source/paths.js'
import type { SourceFile } from '../source/source-file.js'
import type { CompileTask } from './compile-task.js'
import type { StyleOutline } from './compiled-component.js'
import { findImportedStyles, importsIn } from './preprocess/imported-styles.js'

/** What follows `data-v-`. Without a salt these are vue-loader's ids, so stored snapshots stay valid. */
export function usualScopeId(source: SourceFile, settings: Settings, options: Options): string {
  const { scopeSalt: salt, componentIdGenerator } = options
  if (componentIdGenerator) return idAsInVite(source, settings, options)
  const parts = [shortPath(settings.root, source.path)]
  if (settings.isProduction) parts.push(roughlyWithoutIgnoreComments(source.text))
  if (salt) parts.push(salt)
  return hashSum(parts.join('\n'))
}

/** The usual id, unless a component of this project (`hasRival`) or of another could have it too. */
export function scopeId(
  source: SourceFile,
  styles: StyleOutline[],
  hasRival: boolean,
  task: CompileTask,
): string {
  const { settings, options } = task
  const usual = usualScopeId(source, settings, options)
  const marks = options.componentIdGenerator ? [] : marksOfLibrary(source, styles, task)
  if (hasRival) marks.push(relativePath(settings.root, source.path))
  return marks.length > 0 ? shortHash([usual, ...marks].join('\n')) : usual
}

/**
 * Libraries are built apart and meet on one page, and many have a `src/index.vue`. This is what tells theirs apart
 * where the usual id does not: it leaves out the style's text in development, and other files' text always.
 */
function marksOfLibrary(source: SourceFile, all: StyleOutline[], task: CompileTask): string[] {
  const { settings, inputs, ownPackage } = task
  const { name, isLibrary, isPrivate } = ownPackage
  const styles = all.filter(({ needsId }) => needsId)
  if (!settings.isProduction) return isLibrary && styles.length > 0 ? [name] : []
  if (isPrivate && !isLibrary) return []
  const read = (file: string): string | undefined => inputs.read(file)?.text
  return styles
    .filter(({ src, content }) => src || importsIn(content).length > 0)
    .flatMap(({ src, content }) => {
      const file = src ? path.resolve(settings.root, src) : source.path
      const text = src ? (read(file) ?? '') : content
      return [name, text, ...findImportedStyles(text, file, read).map((each) => read(each)!)]
    })
}

export const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8)

function idAsInVite(source: SourceFile, settings: Settings, options: Options): string {
  const { componentIdGenerator: generator, scopeSalt = '' } = options
  const hash = (text: string): string => shortHash(text + scopeSalt)
  const file = relativePath(settings.root, source.path)
  if (typeof generator === 'function') return generator(file, source.text, settings.isProduction, hash)
  return hash(generator === 'filepath' ? file : file + source.text)
}
