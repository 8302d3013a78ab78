const fs = require('node:fs')
const { CacheFile } = require('../../dist/shared/cache/cache-file.js')
const { Project } = require('../harness')

// A build of this size would take minutes.
test('one cache file stays under 64 MB, by leaving out the oldest results', () => {
  const project = new Project()
  const file = new CacheFile(project.path('cache'), 'key')
  const result = { hash: '', inputs: {}, value: 'é'.repeat(12 * 2 ** 20) }
  file.write(['old.vue', 'newer.vue', 'newest.vue'].map((name) => [name, [['script', result]]]))

  const [name] = fs.readdirSync(project.path('cache'))
  expect(fs.statSync(project.path(`cache/${name}`)).size).toBeLessThan(64 * 2 ** 20)
  expect(file.read().map(([name]) => name)).toEqual(['newer.vue', 'newest.vue'])
})
