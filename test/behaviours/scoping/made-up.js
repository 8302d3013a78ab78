// Makes up components and their scoped rules, as data for the model and as text for the build.
const TAGS = ['div', 'b', 'i']
const CLASSES = ['.a', '.b', '.c']
const COMBINATORS = [' ', ' ', ' ', ' > ', ' > ', ' + ', ' ~ ']
const AT_RULES = ['@media (min-width: 1px)', '@supports (top: 0)', '@layer x']

/** `next` gives numbers from 0 to 1. */
function maker(next) {
  const chance = (share) => next() < share
  const pick = (list) => list[Math.floor(next() * list.length)]
  const some = (most, make) =>
    Array.from({ length: 1 + Math.floor(next() * most) }, (_, index) => make(index))
  let ruleCount = 0

  function node(depth, later) {
    const children = () => (depth < 3 && chance(0.8) ? some(3, () => node(depth + 1, later)) : [])
    if (depth > 0 && later.length > 0 && chance(0.25)) return { component: pick(later), children: children() }
    if (depth > 0 && chance(0.12)) return { isSlot: true }
    return { tag: pick(TAGS), classes: CLASSES.filter(() => chance(0.45)), children: children() }
  }

  const name = () => ({ name: pick([...TAGS, ...CLASSES, ...CLASSES]) })
  const named = () => (chance(0.15) ? [{ name: pick(TAGS) }, { name: pick(CLASSES) }] : [name()])
  const steps = (most, compound) => some(most, (index) => ({ by: pick(COMBINATORS), parts: compound(index) }))
  const single = (parts) => [{ by: ' ', parts }]
  const held = (pseudo, most = 2) => ({ pseudo, list: some(2, () => steps(most, named)) })
  const ofVue = () =>
    pick([held(':deep'), held(':deep'), held(':global'), held(':global'), held(':slotted', 1)])

  function condition() {
    if (chance(0.4)) return { pseudo: ':first-child' }
    const inner = () => single(chance(0.15) ? [held(pick([':deep', ':global']), 1)] : named())
    return { pseudo: pick([':not', ':has']), list: some(2, inner) }
  }

  /** Only a first `:is()` holds several steps, since only there does it mean the same as its list written out. */
  function choice(isFirst) {
    const alone = () => [chance(0.5) ? condition() : held(pick([':deep', ':global', ':slotted']), 1)]
    const branch = () => steps(isFirst ? 2 : 1, () => (chance(0.25) ? alone() : named()))
    return { pseudo: pick([':is', ':where']), list: some(3, branch) }
  }

  function compound(isFirst) {
    const suffix = chance(0.15) ? [chance(0.5) ? condition() : { name: pick(CLASSES) }] : []
    if (chance(0.3)) return [ofVue(), ...suffix]
    if (chance(0.22)) return [choice(isFirst), ...suffix]
    if (chance(0.15)) return [chance(0.5) ? { name: '*' } : condition()]
    return [...named(), ...(chance(0.08) ? [held(pick([':is', ':where']), 1)] : suffix)]
  }

  function selector(isNested) {
    const list = steps(isNested ? 2 : 3, (index) => compound(index === 0 && !isNested))
    if (!isNested) return list
    if (chance(0.6)) return chance(0.7) ? [{ ...list[0], by: ' ' }, ...list.slice(1)] : list
    const parent = [
      { name: '&' },
      ...(chance(0.6) ? [chance(0.5) ? { name: pick(CLASSES) } : condition()] : []),
    ]
    return [...single(parent), ...list.slice(chance(0.5) ? 0 : list.length)]
  }

  function rule(depth) {
    return {
      property: `--r${ruleCount++}`,
      selectors: some(chance(0.3) ? 2 : 1, () => selector(depth > 0)),
      around: chance(0.15) ? pick(AT_RULES) : undefined,
      aroundDeclaration: chance(0.15) ? some(2, () => pick(AT_RULES)) : [],
      nested: depth < 2 && chance(0.3) ? some(2, () => rule(depth + 1)) : [],
    }
  }

  /** The first component is the root, and each uses only those after it. */
  return function app() {
    const names = ['Top', 'Mid', 'Low', 'End']
    return names.map((name, index) => {
      const later = names.slice(index + 1)
      const wraps = later.length > 0 && index > 0 && chance(0.15)
      const roots = wraps
        ? [{ component: pick(later), children: [node(1, later)] }]
        : some(chance(0.4) ? 3 : 1, () => node(index === 0 ? 0 : 0.5, later))
      return { name, later, roots, rules: some(12, () => rule(0)) }
    })
  }
}

const partText = ({ name, pseudo, list }) =>
  name ?? (list ? `${pseudo}(${list.map((each) => selectorText(each)).join(', ')})` : pseudo)

function selectorText(steps, isNested) {
  const text = steps.map(
    ({ by, parts }, index) => (index || isNested ? by : '') + parts.map(partText).join(''),
  )
  return text.join('').trim()
}

function ruleText({ property, selectors, around, aroundDeclaration, nested }, isNested) {
  const declaration = aroundDeclaration.reduce((inner, each) => `${each} { ${inner} }`, `${property}: 1;`)
  const body = [declaration, ...nested.map((each) => ruleText(each, true))].join(' ')
  const text = `${selectors.map((each) => selectorText(each, isNested)).join(', ')} { ${body} }`
  return around ? `${around} { ${text} }` : text
}

function nodeText({ isSlot, component, tag = component, classes = [], children }) {
  if (isSlot) return '<slot />'
  const attribute = component ? '' : ` class="${classes.map((each) => each.slice(1)).join(' ')}"`
  return `<${tag}${attribute}>${children.map(nodeText).join('')}</${tag}>`
}

function componentText({ later, roots, rules }) {
  const imports = later.map((name) => `import ${name} from './${name}.vue'\n`).join('')
  return [
    `<script setup>\n${imports}defineOptions({})\n</script>`,
    `<template>${roots.map(nodeText).join('')}</template>`,
    `<style scoped>\n${rules.map((each) => ruleText(each, false)).join('\n')}\n</style>`,
  ].join('\n')
}

module.exports = { maker, componentText, ruleText }
