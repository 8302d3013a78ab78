const { nextTick, reactive, ref } = require('vue')
const { dittoRef } = require('sfcloom/ditto')
const { FLUSHES, mirror, rows, serials, shapeOf } = require('./scenario')

let warnings
beforeEach(() => {
  warnings = []
  jest.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message))
})
afterEach(() => jest.restoreAllMocks())

test('an original that is no ref is refused, with the way out', () => {
  expect(() => dittoRef({ original: reactive({}) })).toThrow(/must be a ref.*toRef/)
  expect(() => dittoRef()).toThrow(/must be a ref/)
})

test.each(['length', 0])('%s cannot be a meta key, since arrays need it', (key) => {
  expect(() => dittoRef({ original: ref([]), metaKeys: [key] })).toThrow(`metaKeys cannot hold "${key}"`)
})

test('duplicate ids in the first value throw, with both paths', () => {
  expect(() => mirror({ 'my rows': [{ id: 'a' }, { id: 'b' }, { id: 'a' }] })).toThrow(
    'duplicate id "a" at original.value["my rows"][0] and original.value["my rows"][2]',
  )
})

test('a cycle in the first value throws, with the path, and leaves nothing running', () => {
  const original = ref({ n: 1, team: { members: [{}] } })
  original.value.team.members[0].team = original.value.team
  const onUpdated = jest.fn()
  expect(() => dittoRef({ original, flush: 'sync', onUpdated })).toThrow(
    'cyclic data: original.value.team.members[0].team refers back to original.value.team',
  )
  original.value.n++
  expect(onUpdated).not.toHaveBeenCalled()
})

test('a callback that throws leaves the mirror whole, and its error is not swallowed', () => {
  const onCreated = ({ path }) => {
    if (path[0] === 'bad') throw new Error('from the callback')
  }
  const { ditto, original } = mirror({}, { flush: 'sync', onCreated })
  expect(() => (original.value = { bad: 1, good: 2 })).toThrow('from the callback')
  original.value.later = 3
  expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
})

test('a callback that never stops changing the data is stopped', () => {
  const { original } = mirror({ n: 0 }, { flush: 'sync', onUpdated: (node) => node.original.value++ })
  expect(() => original.value.n++).toThrow('a callback keeps changing original.value')
})

describe.each(FLUSHES)('with flush %s', (flush) => {
  test('a later duplicate gets one warning and a node of its own', async () => {
    const { ditto, original, change } = mirror({ list: rows(2) }, { flush })
    original.value.list.push({ id: 0, extra: 1 })
    await nextTick()
    expect(warnings).toEqual([expect.stringContaining('id 0 at original.value.list[0] and')])
    expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
    const before = serials(ditto.value.list)
    expect(new Set(before).size).toBe(3)
    await change(({ list }) => (list[2].id = 2))
    await change(({ list }) => list.reverse())
    expect(serials(ditto.value.list)).toEqual(before.reverse())
  })

  test('a later cycle gets a warning and is a leaf until it is broken', async () => {
    const { ditto, original, change } = mirror({ a: {} }, { flush })
    await change((data) => (data.a.up = data))
    expect(warnings).toEqual([expect.stringContaining('original.value.a.up refers back to original.value,')])
    expect(shapeOf(ditto.value)).toEqual(shapeOf({ a: { up: 1 } }))
    await change((data) => (data.a.up = { b: 1 }))
    expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
  })

  test('a reference back gets its children once its target is no longer above it', async () => {
    const { ditto, original, change } = mirror({ child: {} }, { flush })
    const first = original.value
    await change(({ child }) => (child.up = first))
    await change(({ child }) => (original.value = { child }))
    await change(() => (first.child = { n: 1 }))
    expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
  })

  test('a key of the data never overwrites metadata', async () => {
    const { ditto, change } = mirror({ a: { $serial: 'data' } }, { flush })
    await change((data) => (data.a.other = 1))
    await change((data) => delete data.a.$serial)
    expect(ditto.value.a.$serial).toBe(2)
    expect(warnings).toEqual([expect.stringContaining('original.value.a.$serial is not mirrored')])
  })
})
