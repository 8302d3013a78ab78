const fc = require('fast-check')
const { nextTick } = require('vue')
const { casesToTry } = require('../harness/seeded')
const { FLUSHES, mirror, shapeOf } = require('./scenario')

const isContainer = (value) => typeof value === 'object' && value !== null
const containersIn = (value) =>
  isContainer(value) ? [value, ...Object.values(value).flatMap(containersIn)] : []

/** Makes a value of the chosen sort, with ids that were never used. */
function valueMaker() {
  let id = 0
  const row = () => ({ id: ++id % 2 ? id : `id ${id}`, name: 'row', tags: [] })
  const makers = [row, row, row, () => id, () => null, () => ({ a: 1 }), () => [row(), row(), 'x', row()]]
  return (choice) => makers[choice % makers.length]()
}

const rank = (item, n) => (String(item?.id).charCodeAt(n % 2) || 0) % 5
const copyOf = (value) => {
  if (Array.isArray(value)) return value.map(copyOf)
  return isContainer(value)
    ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, copyOf(v)]))
    : value
}

const ARRAY_OPERATIONS = [
  (list, n, make) => list.push(make(n)),
  (list, n, make) => list.unshift(make(n), make(n >> 3)),
  (list) => list.pop(),
  (list) => list.shift(),
  (list, n, make) => list.splice(n % 4, (n >> 2) % 3, ...(n % 5 ? [make(n), make(n >> 3)] : [])),
  (list) => list.reverse(),
  (list, n) => list.sort((a, b) => rank(a, n) - rank(b, n)),
  (list, n, make) => (list[n % (list.length + 2)] = make(n >> 3)),
  (list, n) => (list.length = n % (list.length + 3)),
  (list, n) => delete list[n % 4],
]
const keyFor = (n) => ['a', 'tags', 'list', 'constructor'][n % 4]
const OBJECT_OPERATIONS = [
  (object, n, make) => (object[keyFor(n)] = make(n >> 3)),
  (object, n) => delete object[keyFor(n)],
  (object, n) => {
    const copy = copyOf(object[keyFor(n)])
    if (isContainer(copy)) object[keyFor(n)] = Array.isArray(copy) ? copy.reverse() : copy
  },
]

/** Each item with an id, with its node and the node of its array. */
function itemsIn(value, node) {
  if (!isContainer(value)) return []
  return Object.entries(value).flatMap(([key, child]) => [
    ...(Array.isArray(value) && child?.id ? [[`${node.$serial} ${child.id}`, node[key].$serial]] : []),
    ...itemsIn(child, node[key]),
  ])
}

const step = fc.record({ target: fc.nat(40), operation: fc.nat(29), n: fc.nat(999), endsTick: fc.boolean() })

test.each(FLUSHES)(
  'with flush %s, any operations keep the shape and each item its metadata',
  async (flush) => {
    const warn = jest.spyOn(console, 'warn')
    const holds = async (steps) => {
      const make = valueMaker()
      const { ditto, original, scope } = mirror({ list: make(6), tags: make(6) }, { flush })
      const known = new Map(itemsIn(original.value, ditto.value))
      for (const { target, operation, n, endsTick } of [...steps, { ...steps[0], endsTick: true }]) {
        const containers = containersIn(original.value)
        const container = containers[target % containers.length]
        const operations = Array.isArray(container) ? ARRAY_OPERATIONS : OBJECT_OPERATIONS
        operations[operation % operations.length](container, n, make)
        if (endsTick) await nextTick()
        else if (flush !== 'sync') continue

        expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
        const all = containersIn(ditto.value).map((node) => node.$serial)
        expect(new Set(all).size).toBe(all.length)
        for (const [item, serial] of itemsIn(original.value, ditto.value)) {
          expect(serial).toBe(known.get(item) ?? serial)
          known.set(item, serial)
        }
      }
      scope.stop()
    }
    const steps = fc.array(step, { minLength: 1, maxLength: 30, size: 'max' })
    await fc.assert(fc.asyncProperty(steps, holds), {
      seed: 4,
      numRuns: casesToTry({ short: 40, long: 150 }),
    })
    expect(warn).not.toHaveBeenCalled()
    warn.mockRestore()
  },
)
