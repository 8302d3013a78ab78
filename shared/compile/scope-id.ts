import { createHash } from 'node:crypto'
import hashSum from 'hash-sum'
import type { Settings } from '../host.js'
import type { Options } from '../options/types.js'
import { relativePath, shortPath } from '../project/paths.js'
import type { SourceFile } from '../source/source-file.js'

/** What follows `data-v-`. Without a salt these are vue-loader's ids, so stored snapshots stay valid. */
export function scopeId(source: SourceFile, settings: Settings, options: Options): string {
  const { scopeSalt: salt, componentIdGenerator } = options
  if (componentIdGenerator) return idAsInVite(source, settings, options)
  const parts = [shortPath(settings.root, source.path)]
  if (settings.isProduction) parts.push(source.text)
  if (salt) parts.push(salt)
  return hashSum(parts.join('\n'))
}

function idAsInVite(source: SourceFile, settings: Settings, options: Options): string {
  const { componentIdGenerator: generator, scopeSalt = '' } = options
  const hash = (text: string): string =>
    createHash('sha256')
      .update(text + scopeSalt)
      .digest('hex')
      .slice(0, 8)
  const file = relativePath(settings.root, source.path)
  if (typeof generator === 'function') return generator(file, source.text, settings.isProduction, hash)
  return hash(generator === 'filepath' ? file : file + source.text)
}
