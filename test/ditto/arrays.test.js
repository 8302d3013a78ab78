const { nextTick } = require('vue')
const { FLUSHES, mirror, rows, serials, shapeOf } = require('./scenario')

const OPERATIONS = {
  push: (list) => list.push({ id: 'new' }),
  pop: (list) => list.pop(),
  shift: (list) => list.shift(),
  unshift: (list) => list.unshift({ id: 'a' }, { id: 'b' }),
  splice: (list) => list.splice(1, 2, { id: 'new' }),
  reverse: (list) => list.reverse(),
  sort: (list) => list.sort((a, b) => (a.id % 3) - (b.id % 3)),
  'a swap': (list) => ([list[0], list[3]] = [list[3], list[0]]),
  'a move by two splices': (list) => list.splice(3, 0, ...list.splice(0, 1)),
  'a splice that brings copies': (list) => list.splice(0, 5, { id: 'new' }, ...rows(5)),
  'a splice that brings fewer copies': (list) => list.splice(0, 5, ...rows(5).slice(3)),
  'assignment to an index': (list) => (list[7] = { id: 'new' }),
  'assignment to length': (list) => (list.length = 2),
  delete: (list) => delete list[1],
  'reverse with a hole': (list) => delete list[4] && list.reverse(),
}

afterEach(() => jest.restoreAllMocks())

describe.each(FLUSHES)('with flush %s', (flush) => {
  test.each(Object.keys(OPERATIONS))('metadata moves with its item through %s', async (name) => {
    const warn = jest.spyOn(console, 'warn')
    const { ditto, original, change } = mirror(rows(5), { flush })
    const before = [...ditto.value]
    await change(OPERATIONS[name])
    expect(shapeOf(ditto.value)).toEqual(shapeOf(original.value))
    original.value.forEach(({ id }, index) => {
      expect(before.indexOf(ditto.value[index])).toBe(typeof id === 'number' ? id : -1)
    })
    expect(ditto.value.$serial).toBe(1)
    await nextTick()
    expect(warn).not.toHaveBeenCalled()
  })

  test('a move runs no callback, and later ones get the new path', async () => {
    const { change } = mirror(rows(4), { flush })
    expect(await change((list) => list.reverse())).toEqual([])
    expect(await change((list) => (list[3].name = 'x'))).toEqual([
      'onUpdated /3/name',
      'onChildrenUpdated /3/name',
    ])
  })

  test('items without an id go by position', async () => {
    const { ditto, change } = mirror([{ n: 1 }, { n: 2 }, 'c'], { flush })
    const before = serials(ditto.value)
    await change((list) => list.shift())
    expect(serials(ditto.value)).toEqual(before.slice(0, 2))
  })

  test("the ids 1 and '1' differ, and 0 and '' are ids", async () => {
    const { ditto, change } = mirror([{ id: 1 }, { id: '1' }, { id: 0 }, { id: '' }], { flush })
    const before = serials(ditto.value)
    await change((list) => list.reverse())
    expect(serials(ditto.value)).toEqual(before.reverse())
  })

  test('an item keeps its metadata when it is given an id', async () => {
    const { ditto, original, change } = mirror([{ name: 'draft' }, { id: 1 }], { flush })
    const draft = ditto.value[0]
    await change((list) => (list[0].id = 7))
    await change(() => (original.value = [{ id: 1 }, { id: 7 }]))
    expect(ditto.value[1]).toBe(draft)
  })

  test('a new item does not inherit from a removed one with its id', async () => {
    const { ditto, change } = mirror(rows(3), { flush })
    const before = serials(ditto.value)
    await change((list) => list.shift())
    await change((list) => list.push({ id: 0 }))
    expect(before).not.toContain(ditto.value[2].$serial)
  })
})
