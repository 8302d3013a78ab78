const { Project } = require('../harness')
const { rebuilders } = require('./rebuilders')
const { config, stories } = require('./stories')

describe.each(rebuilders)('under %s, output equals a clean build', (_, start) => {
  test.each(stories)(
    'through edits to $name',
    async ({ entry, files, steps }) => {
      const { rebuild, stop } = start(new Project({ ...files, 'main.js': entry }), config)
      try {
        expect((await rebuild()).errors).toBeUndefined()
        for (const { save, has, lacks, fails } of steps) {
          const { errors, files: output } = await rebuild(save)
          if (fails) {
            expect(errors).toBeDefined()
            continue
          }
          expect(errors).toBeUndefined()
          const text = output['main.js'] + output['main.css']
          expect(text).toContain(has)
          if (lacks) expect(text).not.toContain(lacks)
        }
      } finally {
        await stop()
      }
    },
    120_000,
  )
})
