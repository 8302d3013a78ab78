const fs = require('node:fs')

test("the core's door stays small enough to read", () => {
  const door = fs.readFileSync(require.resolve('../../shared/index.ts'), 'utf8')
  const names = Array.from(
    door.matchAll(/^export (?:type )?(?:\{([^}]*)\}|\* as (\w+))/gm),
    ([, list, one]) => list ?? one,
  )
  expect(door).not.toMatch(/export \* from/)
  expect(names.join().match(/\w+(?=\s*(,|$))/g).length).toBeLessThanOrEqual(35)
})
