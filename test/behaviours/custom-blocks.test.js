const { hostsAndModes, mount, Project } = require('../harness')

const toFunction = (text) =>
  `export default (component) => { component.notes = [...(component.notes || []), ${JSON.stringify(text)}] }`

describe.each(hostsAndModes)('custom blocks on %s in %s', (host, mode) => {
  /** Builds with a loader or plugin that takes the blocks named `docs` and `note`. */
  function open(files, customBlocks) {
    const project = new Project({ ...files, 'to-function.js': `module.exports = ${toFunction}` })
    return mount(host, project, {
      mode,
      options: { customBlocks },
      rules: [{ resourceQuery: /blockType=(docs|note)/, loader: project.path('to-function.js') }],
      plugins: [
        { name: 'notes', transform: (code, id) => (/type=(docs|note)/.test(id) ? toFunction(code) : null) },
      ],
    })
  }

  test('a block that yields a function is called with the component, in order', async () => {
    const page = await open(
      {
        'more.txt': 'third',
        'App.vue':
          '<template><p /></template><docs>first</docs><note lang="json">{"second": 2}</note><docs src="./more.txt" />',
      },
      ['docs', 'note'],
    )
    expect(page.component.notes).toEqual(['first', '{"second": 2}', 'third'])
  })

  test.each(['', ' lang="json"', ' lang="html"', ' lang="yaml"'])(
    'a block%s that nothing takes is left out',
    async (lang) => {
      const page = await open({ 'App.vue': `<template>ok</template><story${lang}># secret: {</story>` }, [
        '*',
      ])
      expect(page.text()).toBe('ok')
      expect(page.built.code).not.toContain('secret')
    },
  )

  test.each([
    [['*', '!docs'], ['n']],
    [['!docs'], ['n']],
    [['docs'], ['d']],
    [['!*', 'note'], ['n']],
    [[], undefined],
  ])('customBlocks: %j keeps %j', async (list, kept) => {
    const page = await open({ 'App.vue': '<template><p /></template><docs>d</docs><note>n</note>' }, list)
    expect(page.component.notes).toEqual(kept)
  })
})
