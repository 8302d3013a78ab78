const { computed, isReactive, nextTick, reactive, ref, shallowRef, toRaw, triggerRef } = require('vue')
const { dittoRef } = require('sfcloom/ditto')
const { FLUSHES, mirror, rows, shapeOf } = require('./scenario')

test('the mirror has the shape of the data, with {} for each leaf', () => {
  const ditto = dittoRef({ original: ref({ a: [{ id: 1 }], b: null }) })
  expect(ditto.value).toStrictEqual({ a: [{ id: {} }], b: {} })
  expect(isReactive(ditto.value.a[0].id)).toBe(true)
  expect(dittoRef({ original: ref('text') }).value).toStrictEqual({})
})

test('only plain objects and arrays have children', () => {
  class Money {
    amount = 1
  }
  const bare = Object.assign(Object.create(null), { a: 1 })
  const data = { date: new Date(), map: new Map([[1, 2]]), money: new Money(), run() {}, bare }
  const ditto = dittoRef({ original: ref({ ...data, foreign: structuredClone({ a: 1 }) }) })
  expect(ditto.value).toEqual({ date: {}, map: {}, money: {}, run: {}, bare: { a: {} }, foreign: { a: {} } })
})

test('the data is left as it was', () => {
  const data = { list: rows(2) }
  mirror(data)
  expect(data).toStrictEqual({ list: rows(2) })
})

describe.each(FLUSHES)('with flush %s', (flush) => {
  test('keys come and go, in the order of the data', async () => {
    const { ditto, original, change } = mirror({ a: 1, b: 2 }, { flush })
    await change((data) => (data.c = undefined))
    expect(await change((data) => delete data.a)).toEqual([])
    expect(Object.keys(ditto.value)).toEqual(['$serial', 'b', 'c'])
    await change(() => (original.value = { z: 1, c: 1, b: 1 }))
    expect(Object.keys(ditto.value)).toEqual(['$serial', 'z', 'c', 'b'])
  })

  test('replacing the data keeps the nodes that are still there', async () => {
    const { ditto, original, change } = mirror({ user: { name: 'a', age: 1 }, list: rows(3) }, { flush })
    const [name, lastName] = [ditto.value.user.name, ditto.value.list[2].name]
    await change(() => (original.value = { user: { name: 'b' }, list: rows(3).slice(1) }))
    expect(ditto.value.user.name).toBe(name)
    expect(ditto.value.list[1].name).toBe(lastName)
    expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
  })

  test('a node follows every change of kind, and keeps its metadata', async () => {
    const { ditto, original, change } = mirror(1, { flush })
    for (const value of [{ a: 1 }, [1], null, [[2]], { 0: 1 }, 'leaf']) {
      await change(() => (original.value = value))
      expect(shapeOf(ditto.value)).toEqual(shapeOf(value))
      expect(ditto.value.$serial).toBe(1)
    }
  })

  test('closures and computed metadata keep working after a leaf becomes an array', async () => {
    const onCreated = ({ ditto }) => {
      ditto.$touched = false
      ditto.$touch = () => (ditto.$touched = true)
      ditto.$label = computed(() => (ditto.$touched ? 'touched' : 'pristine'))
    }
    const metaKeys = ['$touched', '$touch', '$label']
    const { ditto, change } = mirror({ tags: null }, { flush, metaKeys, onCreated })
    expect(ditto.value.tags.$label).toBe('pristine')
    await change((data) => (data.tags = ['a']))
    ditto.value.tags.$touch()
    expect([ditto.value.tags.$touched, ditto.value.tags.$label]).toEqual([true, 'touched'])
    ditto.value.tags.$touched = false
    expect(ditto.value.tags.$label).toBe('pristine')
  })

  test.each(['__proto__', 'constructor', 'hasOwnProperty', 'toString', 'length', Symbol('key')])(
    '%s is a key like any other',
    async (key) => {
      const { ditto, original, change } = mirror({ [key]: { a: 1 } }, { flush })
      const child = () => Object.getOwnPropertyDescriptor(toRaw(ditto.value), key)?.value
      expect(Object.keys(child())).toEqual(['$serial', 'a'])
      expect(await change((data) => (data[key] = 2))).toContain(`onUpdated /${String(key)}`)
      await change(() => (original.value = {}))
      expect(child()).toBeUndefined()
      expect(Object.getPrototypeOf(ditto.value)).toBe(Object.prototype)
    },
  )

  test('an object that stands in two places has a node in each', async () => {
    const shared = { n: 1 }
    const { ditto, change } = mirror({ a: shared, b: shared }, { flush })
    expect(ditto.value.a).not.toBe(ditto.value.b)
    expect(await change((data) => data.a.n++)).toEqual(
      expect.arrayContaining(['onUpdated /a/n', 'onUpdated /b/n']),
    )
  })

  test('a computed or a shallow ref can be the original', async () => {
    const state = reactive({ list: rows(3) })
    const odd = mirror(null, { flush, original: computed(() => state.list.filter(({ id }) => id % 2)) })
    const shallow = mirror(null, { flush, original: shallowRef({ inner: { a: 1 } }) })
    state.list.push({ id: 5 })
    shallow.original.value.inner.b = 2
    triggerRef(shallow.original)
    await nextTick()
    expect(odd.ditto.value).toHaveLength(2)
    expect(shapeOf(shallow.ditto.value)).toEqual(shapeOf({ inner: { a: 1, b: 2 } }))
  })
})
