import type { SourceMap } from '../../source/source-maps.js'

/** A block's CSS, free of references that only hold where it was written. */
export interface Sheet {
  code: string
  map?: SourceMap
  /** `@import` rules for the browser to follow. They only count at the top of a file. */
  remoteImports: string[]
  /** The files that `url()` named. The code has `__SFCLOOM_ASSET_0__` and so on in their places. */
  assets: string[]
}
