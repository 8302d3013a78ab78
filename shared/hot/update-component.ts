// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { type Render, restamp } from './restamp.js'

type Classes = Record<string, string>

interface Definition {
  __hmrId?: string
  __scopeId?: string
  __cssModules?: Record<string, Classes>
  __vccOpts?: Definition
  render?: Render
  styles?: string[]
}

/** One execution of a component's main module. */
export interface Version {
  id: string
  component: Definition
  /** The script's default export, and the hash of its meaning. A `src` script has no hash. */
  script: unknown
  fingerprint: string
  customBlocks: unknown[]
  /** Every definition that an importer or an instance may still hold. */
  definitions?: Definition[]
}

declare const __VUE_HMR_RUNTIME__: {
  createRecord(id: string, component: Definition): boolean
  reload(id: string, component: Definition): void
  rerender(id: string, render?: Render): void
}

/**
 * Brings a new version onto the page, and returns the component that its module should export.
 * `importsRanAgain` tells why a script ran again though its meaning is the same: for an edit in what it
 * imports, or only because its source map changed.
 */
export function updateComponent(
  next: Version,
  last: Version | undefined,
  importsRanAgain: () => boolean,
): Definition {
  const options = optionsOf(next.component)
  options.__hmrId = next.id
  next.definitions = (last && last.definitions) || []
  if (typeof __VUE_HMR_RUNTIME__ === 'undefined') return next.component

  const isFirst = __VUE_HMR_RUNTIME__.createRecord(next.id, next.component)
  if (isFirst || !last || needsNewInstances(next, last, importsRanAgain)) {
    next.definitions.unshift(options)
    if (!isFirst) __VUE_HMR_RUNTIME__.reload(next.id, next.component)
    return next.component
  }

  const { render, __scopeId: scopeId, __cssModules: cssModules } = options
  const lastScopeId = next.definitions[0].__scopeId
  for (const definition of next.definitions) {
    definition.__scopeId = scopeId
    definition.__cssModules = mergeInPlace(definition.__cssModules, cssModules)
  }
  const isRestamped = render && scopeId !== lastScopeId
  __VUE_HMR_RUNTIME__.rerender(next.id, isRestamped ? restamp(render, lastScopeId, scopeId) : render)
  for (const definition of next.definitions) if (render) definition.render = render
  // The instances on the page came from the last script, so that is the one to go on with.
  return (next.component = last.component)
}

function needsNewInstances(next: Version, last: Version, importsRanAgain: () => boolean): boolean {
  if (next.fingerprint !== last.fingerprint) return true
  if (next.script !== last.script && (!next.fingerprint || importsRanAgain())) return true
  const [now, before] = [optionsOf(next.component), optionsOf(last.component)]
  // A custom element takes its styles only when it is made.
  if (!now.render !== !before.render || String(now.styles) !== String(before.styles)) return true
  const { length } = next.customBlocks
  if (length !== last.customBlocks.length) return true
  return next.customBlocks.some((block, index) => block !== last.customBlocks[index])
}

function optionsOf(component: Definition): Definition {
  return component.__vccOpts || component
}

/** `useCssModule()` hands out the object of class names, so it must stay the same object. */
function mergeInPlace(
  last: Definition['__cssModules'],
  next: Definition['__cssModules'],
): Definition['__cssModules'] {
  if (!last || !next || last === next) return next
  for (const name of Object.keys(next)) {
    const classes = last[name]
    if (!classes || classes === next[name]) continue
    for (const key of Object.keys(classes)) delete classes[key]
    next[name] = Object.assign(classes, next[name])
  }
  return next
}
