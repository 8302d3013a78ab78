import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { VueCompiler } from '../project/vue-compiler.js'

const instances = new Map<string, VueCompiler>()

/**
 * Vue's compiler keeps the type files that it has read, and the first TypeScript that it is given, in its module.
 * So the module is run once more, unchanged, and the instance that `require` gives is left to other tools.
 */
export function ownInstanceOf(file: string): VueCompiler {
  let compiler = instances.get(file)
  if (!compiler) {
    const module = { exports: {} }
    // Under Jest, deleting from `require.cache` does nothing and `vm` compiles for another realm.
    const code = `${fs.readFileSync(file, 'utf8')}\n//# sourceURL=${pathToFileURL(file)}`
    const run = new Function('exports', 'require', 'module', '__filename', '__dirname', code)
    run(module.exports, createRequire(file), module, file, path.dirname(file))
    instances.set(file, (compiler = module.exports as VueCompiler))
  }
  return compiler
}
