const { originalPositionFor, sourceContentFor, TraceMap } = require('@jridgewell/trace-mapping')

/** The last, since css-loader puts a copy of the whole component ahead of its script, in a style's map. */
function positionOf(token, text) {
  expect(text.includes(token)).toBe(true)
  const lines = text.slice(0, text.lastIndexOf(token)).split('\n')
  return { line: lines.length, column: lines.at(-1).length }
}

/** `token` in a built file must lead to its place in `source`, and the map must hold that file's text. */
function expectToTrace(project, token, source, built = 'dist/main.js') {
  const map = new TraceMap(project.read(`${built}.map`))
  const found = originalPositionFor(map, positionOf(token, project.read(built)))
  const text = project.read(source)
  expect(found).toMatchObject({ source: expect.stringContaining(source), ...positionOf(token, text) })
  expect(sourceContentFor(map, found.source)).toBe(text)
}

module.exports = { expectToTrace }
