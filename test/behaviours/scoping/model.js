// What a scoped rule means, as docs/styles.md says it. This knows nothing of attributes, or of Vue's compiler.

/** The elements of a page, in order. Each knows the components that own it, and those it is slot content of. */
function render(components) {
  const all = []
  function add(nodes, parent, { writer, slot, slottedIn }, asRoot = { owners: [], slottedIn: [] }) {
    for (const node of nodes) {
      const marks = { owners: [writer, ...asRoot.owners], slottedIn: [...slottedIn, ...asRoot.slottedIn] }
      if (node.isSlot) {
        if (slot) add(slot.nodes, parent, { ...slot.context, slottedIn: [...slottedIn, writer] })
      } else if (node.component) {
        const { name, roots } = components.find(({ name }) => name === node.component)
        const given = { nodes: node.children, context: { writer, slot } }
        // A single root is its user's element too.
        add(
          roots,
          parent,
          { writer: name, slot: given, slottedIn: [] },
          roots.length === 1 ? marks : undefined,
        )
      } else {
        const element = { names: [node.tag, ...node.classes], ...marks, parent, children: [] }
        all.push(element)
        parent?.children.push(element)
        add(node.children, element, { writer, slot, slottedIn })
      }
    }
  }
  const element = (tag, classes, ...children) => ({ tag, classes, children })
  const head = element('head', [])
  const body = element('body', [], element('div', ['.a', '.b'], { component: 'Top', children: [] }))
  add([element('html', [], head, body)], undefined, { slottedIn: [] })
  return all
}

const ZONES = { ':deep': 'deep', ':slotted': 'slotted', ':global': 'global' }

/** Writes out every list and `&`. A step is then `{ by, tests, zone }`. */
function writeOut(steps, outer, zone = 'own') {
  const hasParent = steps[0].parts[0].name === '&'
  let ways = outer ?? [[]]
  for (const [index, { by, parts }] of steps.entries()) {
    for (const [place, part] of parts.entries()) {
      if (hasParent && index === 0 && place === 0) continue
      const opens = ZONES[part.pseudo] || /^:(is|where)/.test(part.pseudo)
      const inner = zone === 'own' ? (ZONES[part.pseudo] ?? zone) : zone
      const forms = opens
        ? part.list.flatMap((each) => writeOut(each, undefined, inner))
        : [[{ tests: [part], zone }]]
      ways = ways.flatMap((way) =>
        forms.map(([first, ...rest]) => {
          if (place === 0) return [...way, { ...first, by }, ...rest]
          return [...way.slice(0, -1), { ...way.at(-1), tests: [...way.at(-1).tests, ...first.tests] }]
        }),
      )
    }
  }
  return ways
}

const isNamed = ({ tests }) => tests.some(({ name }) => name && name !== '*')

/** Gives the steps, and groups of them. In each group, the element of some step must be the component's own. */
function demands(way) {
  const steps = [...way]
  let end = steps.findIndex(({ zone }) => zone === 'deep' || zone === 'slotted')
  if (steps[end]?.zone === 'deep' && steps[end - 1]?.zone !== 'own') {
    const { by, ...deep } = steps[end]
    steps.splice(end++, 1, { by, tests: [], zone: 'own' }, { ...deep, by: ' ' })
  }
  const runs = [[]]
  for (const step of end < 0 ? steps : steps.slice(0, end)) {
    if (step.zone === 'global') runs.push([])
    else if (isNamed(step)) runs[runs.length - 1] = [step]
    else runs.at(-1).push(step)
  }
  if (steps[end]?.zone === 'slotted') runs.pop()
  return { steps, groups: runs.filter((run) => run.length > 0) }
}

function related(element, by) {
  const { parent } = element
  if (by === ' ') return parent ? [parent, ...related(parent, by)] : []
  if (by === ' > ') return parent ? [parent] : []
  const before = parent?.children.slice(0, parent.children.indexOf(element)) ?? []
  return by === ' + ' ? before.slice(-1) : before
}

const descendants = ({ children }) => children.flatMap((child) => [child, ...descendants(child)])

function passes(element, { name, pseudo, list }) {
  if (name) return name === '*' || element.names.includes(name)
  if (pseudo === ':first-child') return related(element, ' ~ ').length === 0
  const isListed = (each) => list.flatMap((it) => writeOut(it)).some((way) => matches(each, way, () => true))
  return pseudo === ':not' ? !isListed(element) : descendants(element).some(isListed)
}

function matches(element, steps, allows) {
  const step = steps.at(-1)
  if (!step.tests.every((test) => passes(element, test)) || !allows(element, step)) return false
  return (
    steps.length === 1 || related(element, step.by).some((each) => matches(each, steps.slice(0, -1), allows))
  )
}

/**
 * Whether a rule `must` and `may` match an element. The two differ where Vue's releases do and each is right: in a
 * step such as `*` or `:first-child`, which names nothing, and in the steps that are marked `mayNeedOwn`.
 */
function verdict(element, ways, component) {
  const matchesWith = (steps, own) =>
    matches(element, steps, (each, step) => {
      if (step.zone === 'slotted' && !each.slottedIn.includes(component)) return false
      return !own.includes(step) || each.owners.includes(component)
    })
  const all = ways.map(demands)
  const picks = (groups) =>
    groups.reduce((heads, run) => heads.flatMap((it) => run.map((step) => [...it, step])), [[]])
  return {
    must: all.some(({ steps, groups }) =>
      matchesWith(steps, [...groups.flat(), ...steps.filter((it) => it.mayNeedOwn)]),
    ),
    may: all.some(({ steps, groups }) => picks(groups).some((own) => matchesWith(steps, own))),
  }
}

/** A rule and those in it, each as `{ property, ways }`. An older Vue scopes the outer of two rules too. */
function flatten(rule, scopesOuterRules, outer) {
  const ways = rule.selectors.flatMap((steps) => writeOut(steps, outer))
  const isScoped = scopesOuterRules || rule.nested.every(({ around }) => around)
  const marked = ways.map((way) =>
    way.map((step) => (isScoped && step.zone === 'own' ? { ...step, mayNeedOwn: true } : step)),
  )
  return [
    { property: rule.property, ways },
    ...rule.nested.flatMap((each) => flatten(each, scopesOuterRules, marked)),
  ]
}

module.exports = { render, flatten, verdict }
