const fs = require('node:fs')
const path = require('node:path')
const say = require('../../dist/shared/messages/catalogue')
const { ADJUSTABLE_CODES } = require('../../dist/shared/messages/codes')
const { build, hosts } = require('../harness')

const root = path.join(__dirname, '../..')
const page = fs.readFileSync(path.join(root, 'docs/messages.md'), 'utf8')
const rowsIn = (text) =>
  Array.from(text.matchAll(/^\| `([\w-]+)` \| (\w+) \|/gm), ([, code, level]) => `${code} ${level}`)

test('the page lists each code once, with its default level', () => {
  const catalogue = new Set(Object.values(say).map(({ code, severity }) => `${code} ${severity}`))
  expect(rowsIn(page).sort()).toEqual([...catalogue].sort())
})

test('the codes that it offers to the option `messages` are those that the option takes', () => {
  const section = page.split(/^## /m).find((text) => text.startsWith('Codes whose level you can set'))
  expect(
    rowsIn(section)
      .map((row) => row.split(' ')[0])
      .sort(),
  ).toEqual([...ADJUSTABLE_CODES].sort())
})

test('each code has a hyphen, by which a comment tells it from a reason, and one level', () => {
  const codes = rowsIn(page).map((row) => row.split(' ')[0])
  expect(codes.filter((code) => !/^[a-z]+(-[a-z]+)+$/.test(code))).toEqual([])
  expect(new Set(codes).size).toBe(codes.length)
})

test.each(hosts)('its example is silent on %s, and is not without its comments', async (host) => {
  const example = /```vue\n([^]*?)```/.exec(page)[1]
  expect((await build(host, { 'App.vue': example })).logs).toEqual([])
  const { logs } = await build(host, { 'App.vue': example.replace(/.*sfcloom-ignore.*\n/g, '') })
  expect(logs).toHaveLength(3)
})
