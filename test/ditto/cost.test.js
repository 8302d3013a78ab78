const { nextTick, onScopeDispose, watch } = require('vue')
const { FLUSHES, mirror, rows, serials } = require('./scenario')

/** Rows that count how often anything looks at them or at their list. */
function countedRows(count) {
  const counter = { reads: 0 }
  const counting = {
    get(target, key) {
      counter.reads++
      return target[key]
    },
  }
  const items = rows(count).map((row) => new Proxy(row, counting))
  return { list: new Proxy(items, counting), counter }
}

async function readsFor(count, flush, mutate) {
  const { list, counter } = countedRows(count)
  const { change, scope } = mirror(list, { flush })
  counter.reads = 0
  await change(mutate)
  await nextTick()
  scope.stop()
  return counter.reads
}

/** How much a scope holds on to. Vue 3.6 keeps that in a linked list, and earlier versions in arrays. */
function effectsIn(scope) {
  const held = [...(scope.effects ?? []), ...(scope.scopes ?? [])]
  for (let link = scope.deps; link && !scope.fn; link = link.nextDep) held.push(link.dep)
  return held.reduce((count, child) => count + 1 + effectsIn(child), 0)
}

describe.each(FLUSHES)('with flush %s', (flush) => {
  test('a leaf costs the same to change in 100 rows as in 10,000', async () => {
    const edit = (list) => Object.assign(list[50], { name: 'x', id: 'y' })
    expect(await readsFor(10_000, flush, edit)).toBe(await readsFor(100, flush, edit))
  })

  test.each([
    ['reverse', (list) => list.reverse()],
    ['sort', (list) => list.sort((a, b) => (a.id % 2) - (b.id % 2))],
    ['shift', (list) => list.shift()],
  ])('the work of %s grows in step with the list', async (_, mutate) => {
    expect(await readsFor(2000, flush, mutate)).toBeLessThan(12 * (await readsFor(200, flush, mutate)))
  })

  test('a removed node leaves no watcher, not even one that a callback made', async () => {
    const [heard, disposed] = [jest.fn(), jest.fn()]
    const onCreated = ({ original, path }) => {
      if (path[2] !== 'name') return
      watch(original, heard, { flush: 'sync' })
      onScopeDispose(disposed)
    }
    const { original, scope, change } = mirror({ list: [] }, { flush, onCreated })
    const effectsBefore = effectsIn(scope)
    await change(({ list }) => list.push(...rows(3)))
    expect(effectsIn(scope)).toBeGreaterThan(effectsBefore)
    const removed = [...original.value.list]
    await change(({ list }) => list.shift())
    await change((data) => (data.list = []))
    expect(await change(() => removed.forEach((row) => (row.name = 'x')))).toEqual([])
    expect(heard).not.toHaveBeenCalled()
    expect(disposed).toHaveBeenCalledTimes(3)
    expect(effectsIn(scope)).toBe(effectsBefore)
  })

  test('it stops with its scope, also for nodes that were made later', async () => {
    const heard = jest.fn()
    const onCreated = ({ original }) => watch(original, heard, { flush: 'sync' })
    const { ditto, scope, change } = mirror(rows(1), { flush, onCreated })
    await change((list) => list.push({ id: 'later', name: '' }))
    const before = serials(ditto.value)
    scope.stop()
    expect(await change((list) => [(list[1].name = 'x'), list.shift()])).toEqual([])
    expect(serials(ditto.value)).toEqual(before)
    expect(heard).not.toHaveBeenCalled()
  })
})
