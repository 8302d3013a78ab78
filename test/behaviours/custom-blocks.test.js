const { attempt, build, describeOn, hostsAndModes, mount, Page, Project, versions } = require('../harness')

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

  test('a block that something takes is built with no option', async () => {
    const page = await open({ 'App.vue': '<template><p /></template><note>n</note><story>s</story>' })
    expect(page.component.notes).toEqual(['n'])
  })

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

describeOn('webpack')('in a minified webpack build', () => {
  const minified = (files) =>
    build('webpack', files, {
      mode: 'production',
      webpack: (config) => ({ ...config, optimization: { minimize: true } }),
    })
  const REGISTER =
    '<register lang="js">export default (component) => { window.registered = component }</register>'
  const withLoader = (config, project) => ({
    ...config,
    optimization: { minimize: true },
    module: {
      rules: [
        ...config.module.rules,
        { resourceQuery: /blockType=register/, loader: project.path('as-is.js') },
      ],
    },
  })

  test.each([
    '',
    '<script setup>const a = 1</script>',
    '<script>export default {}</script>',
    '<script src="./card.js"></script>',
  ])('a block runs in a component that is imported for its effects: %s', async (script) => {
    const files = {
      'as-is.js': 'module.exports = (code) => code',
      'card.js': 'export default {}',
      'main.js': "import './Card.vue'\nexport default window.registered",
      'Card.vue': `${script}<template>card</template>${REGISTER}`,
    }
    const page = new Page(await build('webpack', files, { mode: 'production', webpack: withLoader }))
    expect((await page.mount()).text()).toBe('card')
  })

  test('a block that nothing takes does not keep an unused component', async () => {
    const { code } = await minified({
      'main.js': "import Card from './Card.vue'\nexport default 'kept'",
      'Card.vue':
        '<script>export default { name: "dropped" }</script><template><p /></template><docs>d</docs>',
    })
    expect(code).toContain('kept')
    expect(code).not.toContain('dropped')
  })
})

describeOn('rollup')('on Rollup', () => {
  const generic = [
    { name: 'edit', transform: (code) => ({ code: code.replace('OLD', 'NEW'), map: null }) },
    {
      name: 'data',
      transform(code, id) {
        if (!id.endsWith('.json')) return null
        return { code: `var data = ${JSON.stringify(JSON.parse(code))}; export default data`, map: null }
      },
    },
    { name: 'css', transform: (code, id) => void (id.endsWith('.css') && expect(code).toBe('')) },
  ]

  describe.each([undefined, ['*']])('with customBlocks: %j', (customBlocks) => {
    test.each([
      '<docs>secret</docs>',
      '<docs># An OLD secret</docs>',
      '<docs>secret(OLD)</docs>',
      '<docs>import secret from "absent"; export default { secret, OLD }</docs>',
      '<docs>export default () => secret()</docs>',
      '<docs>export default () => secret(OLD)</docs>',
      '<docs lang="json">{ "secret": 1 }</docs>',
      '<docs lang="css">.secret { top: 0 }</docs>',
      '<docs src="./secret.bin" />',
    ])('%s is left out beside plugins that do not take it', async (block) => {
      const files = { 'App.vue': `<template>ok</template>${block}`, 'secret.bin': Buffer.from([65, 255, 0]) }
      const page = await mount('rollup', files, { options: { customBlocks }, plugins: generic })
      expect(page.text()).toBe('ok')
      expect(page.built.code).not.toMatch(/secret(?!\w*bin)/)
    })
  })

  test('an example in a script language does not run', async () => {
    const files = { 'App.vue': '<template>ok</template><docs lang="ts">secret(1 as number)</docs>' }
    expect((await mount('rollup', files)).text()).toBe('ok')
  })

  // Rolldown does not say which module a plugin failed on.
  ;(versions.isRolldown ? test.skip : test)(
    "a plugin's error is placed at the block, with the way to leave that out",
    async () => {
      const files = { 'App.vue': '<template>ok</template>\n<route lang="json">{ a: 1 }</route>' }
      const { errors } = await attempt('rollup', files, { plugins: generic })
      expect(errors).toEqual([expect.stringMatching(/App\.vue:2:\d+: [^]*customBlocks: \['!route'\]/)])
    },
  )
})
