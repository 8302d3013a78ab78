import type { SourceMap } from '../../source/source-maps.js'

/** A block's CSS, free of references that only hold where it was written. */
export interface Sheet {
  code: string
  map?: SourceMap
  /** `@import` rules for the browser to follow. They only count at the top of a file. */
  remoteImports: string[]
  /** The files that `url()` named. The code has a placeholder for each. */
  assets: string[]
}

export const assetPlaceholder = (index: number): string => `__SFCLOOM_ASSET_${index}__`

export function withAssetUrls({ code, assets }: Sheet, urlOf: (file: string) => string): string {
  return code.replace(/__SFCLOOM_ASSET_(\d+)__/g, (text, index: string) =>
    Number(index) < assets.length ? urlOf(assets[Number(index)]) : text,
  )
}
