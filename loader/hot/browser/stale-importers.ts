// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
// A component is updated in place, so its importers need not run again, unless they took more from it than itself.
import { optionsOf } from './update-component.js'
import type { Definition } from './vue-internals.js'

const bases = new WeakSet<Definition>()

/** Notes what a component has in `extends` and `mixins`, since Vue merges those options into a copy. */
export function noteBases(component: Definition): void {
  const options = optionsOf(component)
  for (const base of [options.extends].concat(options.mixins)) {
    if (!base || Object(base) !== base || bases.has(base)) continue
    bases.add(base)
    noteBases(base)
  }
}

export function isBase(component: Definition): boolean {
  return bases.has(component)
}

/** `next` is the new script's exports, since the main module that is running has yet to set some of its own. */
export function hasOtherNamedExports(next: unknown, last: unknown): boolean {
  const [now, before] = [next, last].map((exports) => Object(withAwaited(exports).find(hasDefaultExport)))
  const names = Object.keys(now).concat(Object.keys(before))
  const isComponent = (name: string): boolean => now[name] === now.default && before[name] === before.default
  return names.some((name) => !isComponent(name) && !Object.is(now[name], before[name]))
}

/** A module that awaits exports a promise, which has the real exports under a symbol. */
export function withAwaited(exports: unknown): unknown[] {
  const object = Object(exports) as Record<symbol, unknown>
  return [object as unknown].concat(Object.getOwnPropertySymbols(object).map((key) => object[key]))
}

function hasDefaultExport(exports: unknown): boolean {
  return Object.keys(Object(exports)).includes('default')
}
