import hashSum from 'hash-sum'
import type { Settings } from '../host.js'
import { shortPath } from '../project/paths.js'
import type { SourceFile } from '../source/source-file.js'

/** What follows `data-v-`. Without a salt these are vue-loader's ids, so stored snapshots stay valid. */
export function scopeId(source: SourceFile, settings: Settings, salt?: string): string {
  const parts = [shortPath(settings.root, source.path)]
  if (settings.isProduction) parts.push(source.text)
  if (salt) parts.push(salt)
  return hashSum(parts.join('\n'))
}
