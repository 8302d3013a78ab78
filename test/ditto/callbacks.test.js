const { createRenderer, h, nextTick, ref, watch, watchSyncEffect } = require('vue')
const { renderToString } = require('vue/server-renderer')
const { dittoRef } = require('sfcloom/ditto')
const { FLUSHES, mirror, rows } = require('./scenario')

test('onCreated runs before the children and onChildrenCreated after, for leaves too', () => {
  expect(mirror({ a: [1] }).creationLog).toEqual([
    'onCreated /',
    'onCreated /a',
    'onCreated /a/0',
    'onChildrenCreated /a/0',
    'onChildrenCreated /a',
    'onChildrenCreated /',
  ])
})

test('a path has numbers for indexes and strings for keys', () => {
  const paths = []
  dittoRef({ original: ref({ 0: ['x'] }), onCreated: ({ path }) => paths.push(path) })
  expect(paths).toEqual([[], ['0'], ['0', 0]])
})

test('sync runs at once, pre before the render and post after it', async () => {
  const events = []
  const original = ref(0)
  const nothing = () => null
  const { createApp } = createRenderer({
    createElement: () => ({}),
    insert: nothing,
    parentNode: nothing,
    nextSibling: nothing,
    setElementText: (_, text) => events.push(`render ${text}`),
  })
  const setup = () => {
    for (const flush of ['post', undefined, 'sync']) {
      dittoRef({ original, flush, onUpdated: () => events.push(flush ?? 'pre') })
    }
    return () => h('p', original.value)
  }
  createApp({ setup }).mount({})
  original.value++
  events.push('changed')
  await nextTick()
  expect(events).toEqual(['render 0', 'sync', 'changed', 'pre', 'render 1', 'post'])
})

test('a server render sees the metadata', async () => {
  const setup = () => {
    const onCreated = ({ ditto, original }) => (ditto.$initial = original.value)
    const ditto = dittoRef({ original: ref({ name: 'Ada' }), metaKeys: ['$initial'], onCreated })
    return () => h('p', ditto.value.name.$initial)
  }
  expect(await renderToString(h({ setup }))).toBe('<p>Ada</p>')
})

test('a removed node gets no callback for a change made in the same tick', async () => {
  const { change } = mirror(rows(2))
  expect(await change((list) => [(list[1].name = 'x'), list.pop()])).toEqual([])
})

test('what callbacks read is no dependency of the effect that changed the data', () => {
  const [original, other] = [ref(0), ref(0)]
  dittoRef({ original, flush: 'sync', onUpdated: () => other.value })
  const write = jest.fn(() => (original.value = 1))
  watchSyncEffect(write)
  other.value++
  expect(write).toHaveBeenCalledTimes(1)
})

describe.each(FLUSHES)('with flush %s', (flush) => {
  test('onUpdated and onChildrenUpdated pair around the children that changed', async () => {
    const { change } = mirror({ user: { name: 'a', age: NaN } }, { flush })
    expect(await change((data) => (data.user = { name: 'b', age: NaN }))).toEqual([
      'onUpdated /user',
      'onUpdated /user/name',
      'onChildrenUpdated /user/name',
      'onChildrenUpdated /user',
    ])
  })

  test('a change further down, or an equal value, updates nothing', async () => {
    const { change } = mirror({ list: [], n: 1 }, { flush })
    expect(await change((data) => (data.n = 1))).toEqual([])
    expect(await change((data) => data.list.push(1))).toEqual([
      'onCreated /list/0',
      'onChildrenCreated /list/0',
    ])
  })

  test('`original` reads and writes the value of its node, wherever that moves', async () => {
    const seen = []
    const onCreated = ({ ditto, original }) => {
      ditto.$value = original
      watch(original, (value) => seen.push(value), { flush: 'sync' })
    }
    const { ditto, original, change } = mirror(rows(3), { flush, metaKeys: ['$value'], onCreated })
    const first = ditto.value[0]
    await change((list) => {
      list.reverse()
      first.name.$value = 'renamed'
    })
    expect(original.value[2]).toEqual({ id: 0, name: 'renamed' })
    expect(seen).toEqual(['renamed'])
    await change((list) => list.splice(2, 1, { id: 9 }))
    first.$value = { id: 0 }
    expect(original.value[2]).toEqual({ id: 9 })
  })

  test('a callback may change the data', async () => {
    const onUpdated = ({ path, original }) => path[0] === 'name' && (original.value = original.value.trim())
    const onCreated = ({ path, original }) => path.length === 0 && (original.value.added = 1)
    const { ditto, original, change } = mirror({ name: '' }, { flush, onCreated, onUpdated })
    await change((data) => (data.name = ' a '))
    expect(original.value).toEqual({ name: 'a', added: 1 })
    expect(Object.keys(ditto.value)).toEqual(['$serial', 'name', 'added'])
  })
})
