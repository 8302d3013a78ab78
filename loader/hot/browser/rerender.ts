// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { restamp } from './restamp.js'
import type { Definition, HmrRuntime, Instance, Render } from './vue-internals.js'

/** The parts of a component that can change under its instances. */
export type Looks = Pick<Definition, '__scopeId' | '__cssModules' | 'styles'>

/** Gives the instances on the page a new template and new styles. They keep their state. */
export function rerender(
  vue: HmrRuntime,
  options: Definition,
  template: Render | undefined,
  next: Looks,
  last: Looks,
): void {
  keepClassObjects(next, last)
  Object.assign(options, next)
  // A render function that is written in the script shares that script's variables, so it stays.
  const render = template || options.render
  if (!render || options.__vapor) return vue.rerender(options.__hmrId!, render)

  // Vue does not list a component's instances, but has each of them render.
  const instances = new Set<Instance>()
  const renderAndNote: Render = function (context, ...rest) {
    if (context.$) {
      instances.add(context.$)
      // `createApp` and `defineCustomElement` work on a copy of the component.
      Object.assign(context.$.type, next)
    }
    return render.call(this, context, ...rest)
  }
  vue.rerender(options.__hmrId!, renderAndNote)
  // Vue read the scope id of `createApp`'s copy of the component before the render function could correct it.
  if (next.__scopeId !== last.__scopeId) vue.rerender(options.__hmrId!, renderAndNote)
  options.render = render
  for (const instance of instances) instance.render = instance.type.render = render

  const scopeId = next.__scopeId || last.__scopeId
  if (scopeId) restamp(instances, scopeId)
  if (next.styles && last.styles) restyleShadowRoots(instances, next.styles, last.styles)
}

/** Vue shows a component's instances only by having them render, which takes a render function. */
export function isOffThePage(vue: HmrRuntime, { __hmrId, render }: Definition): boolean {
  if (!render) return false
  let isOff = true
  vue.rerender(__hmrId!, function (...args) {
    isOff = false
    return render.apply(this, args)
  })
  vue.rerender(__hmrId!, render)
  return isOff
}

/** `useCssModule()` hands out the object of class names, so it must stay the same object. */
function keepClassObjects({ __cssModules: next }: Looks, { __cssModules: last }: Looks): void {
  if (!next || !last) return
  for (const name of Object.keys(next)) {
    const classes = last[name]
    if (!classes || classes === next[name]) continue
    for (const key of Object.keys(classes)) delete classes[key]
    next[name] = Object.assign(classes, next[name])
  }
}

/** A custom element takes its styles only when it is made. */
function restyleShadowRoots(instances: Iterable<Instance>, next: string[], last: string[]): void {
  const roots = new Set<Node>()
  for (const { root } of instances)
    if (root.subTree && root.subTree.el) roots.add(root.subTree.el.getRootNode())
  for (const root of roots) {
    if (!(root instanceof ShadowRoot)) continue
    const waiting: (string | undefined)[] = last.slice()
    for (const style of Array.from(root.querySelectorAll('style'))) {
      const index = waiting.indexOf(style.textContent || '')
      if (index < 0) continue
      waiting[index] = undefined
      if (next[index] !== last[index]) style.textContent = next[index]
    }
  }
}
