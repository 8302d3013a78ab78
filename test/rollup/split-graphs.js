// Generated libraries and apps for `css: 'split'`, and what a browser would load of their output.
const path = require('node:path')
const postcss = require('postcss')

function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    return Math.floor(((state >>> 8) / 2 ** 24) * limit)
  }
  const shuffled = (list) =>
    list
      .map((each) => [below(1000), each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each)
  return {
    below,
    shuffled,
    chance: (percent) => below(100) < percent,
    some: (list, most) => shuffled(list).slice(0, below(most + 1)),
  }
}

/** Every sheet has one rule, for the same property of the same element, so any two of them compete. */
const rule = (name) => `.page { --sheet: ${name} }`

/**
 * Gives `{ files, entries, modules }`. Each of `modules` has the `sheets` that it needs by itself, the modules that
 * it `uses` and its `lazy` ones. An entry also has its `exports`.
 */
function generate(seed) {
  const { below, chance, shuffled, some } = randomFrom(seed)
  const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index)
  const [components, pages, shared] = [names('C', 3 + below(6)), names('P', below(4)), names('shared', 2)]
  const files = {}
  const modules = {}
  for (const name of shared) files[`${name}.css`] = rule(name)

  let themes = 0
  const theme = (module) => {
    const name = chance(20) ? shared[0] : `theme${themes++}`
    const file = name === shared[0] || chance(50) ? `${name}.css` : `${name}.vue`
    files[file] = file.endsWith('.vue')
      ? `<template><i /></template><style>${rule(name)}</style>`
      : rule(name)
    module.sheets.push(name)
    return `import './${file}'`
  }
  const barrel = (modules.barrel = { sheets: [], uses: [], lazy: [] })
  files['barrel.js'] = shuffled([
    ...components.map((name) => `export { default as ${name} } from './${name}.vue'`),
    ...(chance(25) ? [theme(barrel)] : []),
    ...(chance(25) ? ['export const count = () => 1'] : []),
  ]).join('\n')

  /** The import statements of a module, in any order. */
  const link = (name, used, lazy, themeChance, barrelChance) => {
    const module = (modules[name] = { sheets: [], uses: [...used], lazy })
    const lines = used.map((each) => {
      if (!chance(barrelChance)) return `import ${each} from './${each}.vue'`
      module.uses.push('barrel')
      return `import { ${each} } from './barrel.js'`
    })
    while (chance(themeChance)) lines.push(theme(module))
    return shuffled(lines).join('\n')
  }
  const loaders = (lazy) => lazy.map((each) => `${each}: () => import('./${each}.vue')`)
  const component = (name, used, lazy, barrelChance) => {
    const imports = link(name, used, lazy, 10, barrelChance)
    const styles = shuffled([...(chance(85) ? [name] : []), ...(chance(40) ? some(shared, 2) : [])])
    modules[name].sheets.push(...styles)
    const blocks = styles.map((each) =>
      each === name ? `<style>${rule(name)}</style>` : `<style src="./${each}.css"></style>`,
    )
    const parts = [...used.map((each) => `${each}: () => ${each}`), ...loaders(lazy)]
    files[`${name}.vue`] =
      `<script>${imports}\nexport default { name: 'is-${name}', parts: { ${parts} } }</script>
<template><p /></template>${blocks.join('')}`
  }
  components.forEach((name, index) => {
    const used = some(chance(10) ? components.filter((each) => each !== name) : components.slice(0, index), 2)
    component(name, used, chance(10) ? some(pages, 1) : [], 10)
  })
  for (const name of pages)
    component(
      name,
      some(components, 3),
      chance(30)
        ? some(
            pages.filter((each) => each !== name),
            2,
          )
        : [],
      50,
    )

  const entries = names('entry', chance(60) ? 1 : 2 + below(2))
  for (const name of entries) {
    const exports = shuffled(components).slice(0, 1 + below(4))
    const lazy = some(pages, 4)
    const lines = [link(name, exports, lazy, 35, 40), `export { ${exports} }`]
    if (lazy.length > 0) lines.push(`export const pages = { ${loaders(lazy)} }`)
    files[`${name}.js`] = lines.join('\n')
    modules[name].exports = exports
  }
  return { files, entries, modules }
}

/** The modules that these use, at any depth, and themselves. */
function usedBy(modules, names) {
  const found = new Set(names)
  for (const name of found) for (const each of modules[name].uses) found.add(each)
  return [...found]
}

const sheetsOf = (modules, names) => usedBy(modules, names).flatMap((name) => modules[name].sheets)

/** Each way from an entry through lazy imports, as a list of modules. */
function pagesFrom(modules, page) {
  const lazyOf = (names) => usedBy(modules, names).flatMap((name) => modules[name].lazy)
  // Going on to a page that was on offer before is a second visit, whose order no bundler can fix.
  const offeredBefore = lazyOf(page.slice(0, -1))
  const next = [...new Set(lazyOf(page.slice(-1)))].filter((name) => !offeredBefore.includes(name))
  return [page, ...next.flatMap((name) => pagesFrom(modules, [...page, name]))]
}

function sheetsIn(css) {
  const found = []
  postcss.parse(String(css ?? '')).walkDecls('--sheet', ({ value }) => void found.push(value.trim()))
  return found
}

/** The CSS files that importing these scripts loads, in order. */
function cssLoadedBy(files, scripts) {
  const seen = new Set()
  const load = (name) => {
    if (seen.has(name)) return []
    seen.add(name)
    if (!(name in files)) throw new Error(`${name} is imported, but was not written.`)
    if (name.endsWith('.css')) return [name]
    const requests = String(files[name]).matchAll(
      /(?:\bimport |\bfrom |(?<!=> |return |\()require\()["'](\.\.?\/[^"']*)["']/g,
    )
    return [...requests].flatMap(([, request]) => load(path.posix.join(path.posix.dirname(name), request)))
  }
  return scripts.flatMap(load)
}

module.exports = { cssLoadedBy, generate, pagesFrom, randomFrom, rule, sheetsIn, sheetsOf, usedBy }
