import type { AssetURLOptions } from '@vue/compiler-sfc'
import type { Options } from './types.js'

/** Vue's defaults, which it does not export. */
const USUAL_TAGS = {
  video: ['src', 'poster'],
  source: ['src'],
  img: ['src'],
  image: ['xlink:href', 'href'],
  use: ['xlink:href', 'href'],
}

/** Any other key of `transformAssetUrls` is a tag. */
export const isAssetSetting = ([key, value]: [string, unknown]): boolean =>
  ['base', 'includeAbsolute', 'tags'].includes(key) && !Array.isArray(value)

/** `transformAssetUrls` in the one form of which Vue ignores nothing. */
export function assetUrlOptions({
  transformAssetUrls: given,
}: Options): AssetURLOptions | boolean | undefined {
  if (typeof given !== 'object') return given
  const entries = Object.entries(given).filter(([, value]) => value !== undefined)
  const { tags, ...settings } = Object.fromEntries(entries.filter(isAssetSetting))
  const loose = entries.filter((entry) => !isAssetSetting(entry))
  // Lists replace the usual tags, as in Vue 3. Strings alone are Vue 2's form, which added to them.
  const others = tags ?? (loose.some(([, value]) => Array.isArray(value)) ? {} : loose.length && USUAL_TAGS)
  if (!others) return settings
  const all = [...Object.entries(others), ...loose].map(([tag, names]) => [tag, [names || []].flat()])
  return { ...settings, tags: Object.fromEntries(all) }
}
