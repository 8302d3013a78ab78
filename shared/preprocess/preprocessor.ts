import type { Compilation } from '../compilation.js'
import { loadPackage } from '../project-packages.js'
import { ForeignError } from '../diagnostics.js'

export function loadPreprocessor<T>(names: string[], what: string, { options, settings }: Compilation): T {
  const { preprocessCustomRequire } = options
  if (preprocessCustomRequire) return preprocessCustomRequire(names[0]) as T
  for (const name of names) {
    const loaded = loadPackage<T>(name, settings.root)
    if (loaded) return loaded
  }
  throw new ForeignError(
    `${what} needs the package ${names[0]}. Install it: npm install --save-dev ${names[0]}`,
  )
}
