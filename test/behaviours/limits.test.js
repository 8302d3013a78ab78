const { attempt, build, hosts, modes, render, versions } = require('../harness')

const nested = (depth) => `${'<div>'.repeat(depth)}{{ n }}${'</div>'.repeat(depth)}`

describe.each(hosts)('limits on %s', (host) => {
  const errorsOf = async (files) => (await attempt(host, files)).errors

  test('a component over 16 MB is refused', async () => {
    const errors = await errorsOf({ 'App.vue': `<template>${'é'.repeat(8 * 1024 * 1024)}</template>` })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:1:1: .*16 MB/)])
    expect(errors[0].length).toBeLessThan(1000)
  })

  test.each([501, 200_000])(
    'a template nested %d deep is refused, at the first element too many',
    async (depth) => {
      const tooDeep = /:1:(2511|2501): The template is nested too deep: the limit is 500/
      expect(await errorsOf({ 'App.vue': `<template>${nested(depth)}</template>` })).toEqual([
        expect.stringMatching(tooDeep),
      ])
      const external = { 'App.vue': '<template src="./a.html"></template>', 'a.html': nested(depth) }
      expect(await errorsOf(external)).toEqual([expect.stringMatching(tooDeep)])
    },
  )

  test.each(modes)('a template nested 500 deep is compiled in %s', async (mode) => {
    const files = { 'App.vue': `<script setup>let n = 1</script><template>${nested(500)}</template>` }
    expect((await render(host, files, { mode })).html.match(/<div>/g)).toHaveLength(500)
    // An older Rollup's own stack runs out on the browser's code.
    if (host === 'rollup' && !versions.isAtLeast('rollup', '4.71')) return
    // Whether webpack's parser can follow the browser's code that deep depends on how warm it is.
    const { errors, code } = await attempt(host, files, { mode })
    if (host === 'rollup' || errors.length === 0) expect(code.match(/"div"/g)).toHaveLength(500)
    else expect(errors).toEqual([expect.stringMatching(/App\.vue:1:1: This input is nested too deep/)])
  })

  test('what only looks like nesting does not count', async () => {
    const many = (text) => text.repeat(600)
    const { code } = await build(host, {
      'App.vue': `<script>export default { name: '${many('<b>')}' }</script><docs>${many('<li>')}</docs>
<template><p title="${many('<a>')}">${many('<br><i />')}<!-- ${many('<u>')} -->{{ '${many('<s>')}' }}</p></template>`,
    })
    expect(code).toContain('<b><b>')
  })

  test('any other overflow is reported as input that is too deep', async () => {
    const errors = await errorsOf({
      'App.vue': `<script setup>const a = ${'['.repeat(50_000)}${']'.repeat(50_000)}</script>`,
    })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:\d+:\d+: This input is nested too deep/)])
  })
})
