import { loadPackage } from '../../shared/index.js'
import type { Transformer } from '../jest-api.js'

interface CoffeeScript {
  compile(code: string, options: object): { js: string; v3SourceMap: string }
}

/** For a config that has no transformer for CoffeeScript, since @vue/vue3-jest needed none. */
export function coffeeScriptTransformer(root: string): Transformer | undefined {
  const coffee = loadPackage<CoffeeScript>('coffeescript', root)
  return (
    coffee && {
      process(code, filename) {
        const { js, v3SourceMap } = coffee.compile(code, { filename, bare: true, sourceMap: true })
        return { code: js, map: v3SourceMap }
      },
    }
  )
}
