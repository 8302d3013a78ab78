const fc = require('fast-check')
const { passedOn, readQuery, writeQuery } = require('../../dist/shared/source/queries')
const { relativePath, shortPath } = require('../../dist/shared/source/paths')
const {
  blockRequest,
  readBlockQuery,
  requestFor,
  splitResource,
} = require('../../dist/loader/routing/requests')
const { StyleBlock } = require('../../dist/shared/modules/style-block')
const { blockId, readBlockId } = require('../../dist/rollup-plugin/modules/ids')

const SEEDED = { seed: 20_240_101, numRuns: 500 }
const AWKWARD = [...'&=?#!%+ \'"\\\n*é😀', 'type', 'index', 'module', 'vue', 'inline', 'src', 'a']
const text = fc
  .array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(''))
const request = fc.record({
  name: text.filter((name) => !/[\\\n]/.test(name)),
  index: fc.nat(3),
  attrs: fc.dictionary(text, fc.oneof(text, fc.constant(true))),
  query: fc
    .array(fc.tuple(text, text), { maxLength: 2 })
    .map((pairs) => (pairs.length ? `?${writeQuery(pairs)}` : '')),
})

function blockFor({ name, index, attrs, query }) {
  const owner = { id: 'abc', styles: [], source: { path: `/app/${name}.vue` }, query }
  return new StyleBlock({ attrs, lang: 'css' }, index, owner)
}

test('a query reads back as it was written', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.tuple(text), fc.tuple(text, text))), (parameters) => {
      expect(readQuery(writeQuery(parameters))).toEqual(parameters)
    }),
    SEEDED,
  )
})

test('a webpack request reads back as the block that it was written for', () => {
  fc.assert(
    fc.property(request, (given) => {
      const address = { type: 'style', index: given.index }
      const block = blockFor(given)
      const written = blockRequest(block, { options: {}, settings: { root: '/app' } })
      const [match, real, ...more] = `${written.match}!=!${written.resource}`.split(/(?<!\0)!=!/)
      const { file, query } = splitResource(real)
      expect([file, more, match.includes('!')]).toEqual([`./${given.name}.vue`, [], false])
      expect(readBlockQuery(query)).toMatchObject({
        ...address,
        id: 'abc',
        lang: 'css',
        inline: false,
        external: false,
      })
      expect(readQuery(query)).toEqual(
        expect.arrayContaining([...block.parameters(), ...passedOn(given.query)]),
      )
      expect(query.includes('module')).toBe('module' in given.attrs)
    }),
    SEEDED,
  )
})

test('a Rollup id reads back as the block that it was written for', () => {
  fc.assert(
    fc.property(request, (given) => {
      const address = { type: 'style', index: given.index }
      const read = readBlockId(blockId(blockFor(given), 'css', []))
      expect(read).toMatchObject({ file: `/app/${given.name}.vue`, address, lang: 'css' })
      expect([read.has('src'), read.has('inline')]).toEqual([false, false])
    }),
    SEEDED,
  )
})

test.each([
  ['C:\\app', 'C:\\app\\src\\A.vue', 'src/A.vue', 'src/A.vue', './src/A.vue'],
  ['C:\\app', 'c:/app/src/A.vue', 'src/A.vue', 'src/A.vue', './src/A.vue'],
  ['C:\\app\\web', 'C:\\lib\\a#b.vue', '../../lib/a#b.vue', 'lib/a#b.vue', '../../lib/a\0#b.vue'],
  ['C:\\app', 'D:\\lib\\A.vue', 'D:/lib/A.vue', 'D:/lib/A.vue', 'D:/lib/A.vue'],
  ['\\\\host\\share\\app', '\\\\host\\share\\app\\A.vue', 'A.vue', 'A.vue', './A.vue'],
  ['/app', '/application/A.vue', '../application/A.vue', 'application/A.vue', '../application/A.vue'],
  ['/app', '/app/..hidden/A.vue', '..hidden/A.vue', '..hidden/A.vue', './..hidden/A.vue'],
])('from %s, %s is spelt with forward slashes', (root, file, ...expected) => {
  expect([relativePath(root, file), shortPath(root, file), requestFor(file, root)]).toEqual(expected)
})
