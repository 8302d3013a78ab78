const { dittoRef, isDitto } = require('sfcloom/ditto')
const { nextTick, ref } = require('vue')

/** Marks each node with the path that it was made at, and lists the callbacks that `change` then causes. */
async function after(data, change) {
  const original = ref(data)
  const calls = []
  const mirror = dittoRef({
    original,
    metaKeys: ['$madeAt'],
    onCreated({ ditto, path }) {
      ditto.$madeAt = path.join('.')
      calls.push(`created ${path.join('.')}`)
    },
    onUpdated: ({ path }) => calls.push(`updated ${path.join('.')}`),
  })
  calls.length = 0
  change(original.value)
  await nextTick()
  return { mirror: mirror.value, calls }
}

test('a moved item keeps its metadata, and no callback runs', async () => {
  const { mirror, calls } = await after([{ id: 1 }, { id: 'b' }], (list) => list.reverse())
  expect(mirror.map((item) => item.$madeAt)).toEqual(['1', '0'])
  expect(calls).toEqual([])
})

test('the children of a replaced parent keep their metadata, and those that changed are updated', async () => {
  const { mirror, calls } = await after({ user: { name: 'Ada', age: 36 } }, (data) => {
    data.user = { name: 'Grace', age: 36 }
  })
  expect(mirror.user.name.$madeAt).toBe('user.name')
  expect(calls).toEqual(['updated user', 'updated user.name'])
})

test('isDitto tells nodes from metadata and data', async () => {
  const { mirror } = await after({ list: [1] }, () => {})
  expect([mirror, mirror.list, mirror.list[0]].map(isDitto)).toEqual([true, true, true])
  expect([mirror.$madeAt, {}, [], null, undefined].filter(isDitto)).toEqual([])
})
