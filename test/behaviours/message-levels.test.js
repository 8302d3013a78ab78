const { attempt, build, describeOn, hosts, Project, versions } = require('../harness')

const TEMPLATE = '<template><p class="a" /></template>\n'
const styled = (css, attributes = 'scoped') => `${TEMPLATE}<style ${attributes}>\n${css}\n</style>`
const OLD = styled('.a ::v-deep .b { top: 0 }')
const placesIn = (texts) => texts.flatMap((text) => text.match(/[\w./]+:\d+:\d+(?=: )/g) ?? [])
const levelOf = (level, code = 'deprecated-syntax') => ({ options: { messages: { [code]: level } } })

describe.each(hosts)('messages on %s', (host) => {
  /** Rollup has no log before 3.25, so there they go to the console. */
  async function logsOf(files, config) {
    const printed = []
    const spy = jest.spyOn(console, 'error').mockImplementation((text) => printed.push(text))
    const { logs } = await build(
      host,
      typeof files === 'string' ? { 'App.vue': files } : files,
      config,
    ).finally(() => spy.mockRestore())
    return host === 'rollup' && !versions.hasRollupLogs ? printed : logs
  }

  test.each(['development', 'production'])(
    'a deprecation is logged in %s, and again from the cache',
    async (mode) => {
      const project = new Project({ 'App.vue': OLD })
      const logs = await logsOf(project, { mode })
      expect(logs).toEqual([
        expect.stringMatching(
          /App\.vue:3:4: .*deprecated.*`sfcloom migrate --deprecated`.* \[deprecated-syntax\]\n[^]*> 3 \| \.a ::v-deep/,
        ),
      ])
      expect(await logsOf(project, { mode })).toEqual(logs)
    },
  )

  test("it is logged again when the bundler's own cache has the module", async () => {
    const partial = `<style scoped lang="scss">@use './old';</style>`
    const project = new Project({ 'App.vue': `${OLD}\n${partial}`, '_old.scss': '.a ::v-deep .c { top: 0 }' })
    const directory = `${project.root}-cache`
    const onDisk = versions.isRspack
      ? { type: 'persistent', storage: { type: 'filesystem', directory } }
      : { type: 'filesystem', cacheDirectory: directory }
    const { cache } = host === 'rollup' ? await attempt(host, project, levelOf('off')) : {}
    const config = {
      webpack: (given) => ({ ...given, cache: versions.isWebpack4 || onDisk }),
      rollup: (given) => ({ ...given, ...(cache && { cache }) }),
    }
    for (let run = 0; run < 2; run++)
      expect(placesIn(await logsOf(project, config))).toEqual(['App.vue:3:4', 'App.vue:5:27'])
  })

  test.each([
    ['warning', 'warnings'],
    ['error', 'errors'],
    ['off', 'nowhere'],
  ])("at the level '%s' it is among the %s", async (level, list) => {
    const project = new Project({ 'App.vue': OLD })
    await logsOf(project)
    const result = await attempt(host, project, levelOf(level))
    for (const name of ['errors', 'warnings', 'logs'])
      expect(placesIn(result[name])).toEqual(name === list ? ['App.vue:3:4'] : [])
  })

  test('every use is named, and none that a string or a comment only mentions', async () => {
    const css =
      '/* >>> */ .a >>> .b { content: ">>>" }\n.a /deep/ .c, .a ::v-deep .d { top: 0 }\n.a ::v-deep(.e) { top: 0 }'
    expect(placesIn(await logsOf(styled(css))).sort()).toEqual([
      'App.vue:3:14',
      'App.vue:4:18',
      'App.vue:4:4',
    ])
  })

  test("one in Sass is placed in its own block, and a partial's at the block's start", async () => {
    const blocks = ['.a { top: 0 }', '.a { ::v-deep .b { top: 0 } }', "@use './old';"].map(
      (css) => `<style scoped lang="scss">\n${css}\n</style>`,
    )
    const files = { 'App.vue': TEMPLATE + blocks.join('\n'), '_old.scss': '.a ::v-deep .c { top: 0 }' }
    expect(placesIn(await logsOf(files)).sort()).toEqual(['App.vue:6:6', 'App.vue:8:27'])
  })

  test('an imported macro is named in each component', async () => {
    const text = `<script setup>\nimport { ref, defineProps } from 'vue'\ndefineProps([])\n</script>${TEMPLATE}`
    const files = { 'A.vue': text, 'B.vue': text, 'main.js': "import './A.vue'; import './B.vue'" }
    expect(placesIn(await logsOf(files)).sort()).toEqual(['A.vue:2:15', 'B.vue:2:15'])
  })

  test('a flood is cut short with a count', async () => {
    const names = Array.from({ length: 25 }, (_, index) => `C${index}.vue`)
    const main = names.map((name) => `import './${name}'`).join('\n')
    const logs = await logsOf({ ...Object.fromEntries(names.map((name) => [name, OLD])), 'main.js': main })
    expect(placesIn(logs)).toHaveLength(10)
    expect(logs.slice(10)).toEqual([expect.stringMatching(/and 15 more.*\[deprecated-syntax\]/)])
  })

  test.each(['log', 'warning', 'error'])(
    "nothing is said of a package's file at the level '%s'",
    async (level) => {
      const files = { 'node_modules/kit/Old.vue': OLD, 'main.js': "import './node_modules/kit/Old.vue'" }
      expect(await logsOf(files, levelOf(level))).toEqual([])
    },
  )

  test("an error in a package's file is still one", async () => {
    const files = {
      'node_modules/kit/Bad.vue': '<template><p></template>',
      'main.js': "import './node_modules/kit/Bad.vue'",
    }
    expect((await attempt(host, files)).errors).toEqual([
      expect.stringMatching(/Bad\.vue:1:11: .* \[compile-error\]/),
    ])
  })

  test.each([
    [{ 'compile-error': 'warning' }, /cannot change the level of `compile-error`/],
    [{ 'deprecated-sintax': 'off' }, /Did you mean `deprecated-syntax`\?/],
    [{ 'deprecated-syntax': 'warn' }, /must be .* 'off' or 'log' or 'warning' or 'error', not .*'warn'/],
  ])('%j is refused', async (messages, reason) => {
    const { errors } = await attempt(host, { 'App.vue': OLD }, { options: { messages } })
    expect(errors).toEqual([expect.stringMatching(reason)])
  })

  test('a warning can be lowered, in a script file too', async () => {
    const files = { 'main.js': 'const n = $ref(0)\nn++\nexport default n' }
    const options = { reactivityTransform: true, messages: { 'assigned-constant': 'log' } }
    const project = new Project(files)
    const { cache } = await attempt(host, project, { options })
    const rollup = (given) => ({ ...given, ...(cache && { cache }) })
    expect(placesIn(await logsOf(project, { options, rollup }))).toEqual(['main.js:2:1'])
  })

  describe('sfcloom-ignore', () => {
    const IGNORE = 'sfcloom-ignore deprecated-syntax'
    const RULES = '.a ::v-deep .b { top: 0 }\n.a ::v-deep .c { top: 0 }'

    test.each([
      ['the next line of a style', styled(`/* ${IGNORE} */\n${RULES}`), ['App.vue:5:4']],
      ['with a reason', styled(`/* ${IGNORE} -- until kit 3 */\n\n${RULES}`), ['App.vue:6:4']],
      [
        'among other codes',
        styled(`/* sfcloom-ignore vue-warning, deprecated-syntax */\n${RULES}`),
        ['App.vue:5:4'],
      ],
      ['in Sass', styled(`// ${IGNORE}\n${RULES}`, 'scoped lang="scss"'), ['App.vue:5:4']],
      [
        'a whole block',
        `${TEMPLATE}<!-- ${IGNORE} -->\n<style scoped>${RULES}</style>\n<style scoped>.a >>> .b {}</style>`,
        ['App.vue:5:18'],
      ],
      ['no other code', styled(`/* sfcloom-ignore vue-warning */\n${RULES}`), ['App.vue:4:4', 'App.vue:5:4']],
      [
        'a script',
        `<script setup>\n// ${IGNORE}\nimport { defineProps } from 'vue'\nimport { defineEmits } from 'vue'\n</script>${TEMPLATE}`,
        ['App.vue:4:10'],
      ],
    ])('silences %s', async (_, text, places) => {
      expect(placesIn(await logsOf(text))).toEqual(places)
    })

    test('changes no byte of a production build', async () => {
      const text = `<script setup>\n// ${IGNORE}\nconst n = 1\n</script>\n<!-- ${IGNORE} -->\n${styled(`/* ${IGNORE} */\n.a { top: 0 }`)}`
      const [marked, plain] = await Promise.all(
        [text, text.replace(/.*sfcloom-ignore.*\n/g, '')].map((each) =>
          build(host, { 'App.vue': each }, { mode: 'production' }),
        ),
      )
      expect([marked.code, marked.css]).toEqual([plain.code, plain.css])
    })

    test('silences what was raised to an error, but no error', async () => {
      await logsOf(styled(`/* ${IGNORE} */\n.a >>> .b { top: 0 }`), levelOf('error'))
      const broken = '<template>\n<!-- sfcloom-ignore compile-error -->\n<p v-else />\n</template>'
      expect((await attempt(host, { 'App.vue': broken })).errors.join()).toMatch(/App\.vue:3:1: .*v-else/)
    })

    test.each([
      [
        'HTML',
        '<template><div>\n<!-- sfcloom-ignore vue-warning -->\n<p>\n<i warn />\n</p>\n<b warn />\n</div></template>',
      ],
      [
        'Pug',
        '<template lang="pug">\ndiv\n  //- sfcloom-ignore vue-warning\n  p\n    i(warn)\n  b(warn)\n</template>',
      ],
    ])('silences an element of %s with all that it holds', async (_, text) => {
      const { warnings } = await attempt(host, { 'App.vue': text }, warningOfEach('first'))
      expect(placesIn(warnings)).toEqual([expect.stringMatching(/^App\.vue:6:/)])
    })
  })

  test('two warnings at one place are both shown', async () => {
    const files = { 'App.vue': '<template><p warn /></template>' }
    const { warnings } = await attempt(host, files, warningOfEach('first', 'second'))
    expect(warnings.map((text) => /1:11: (\w+) \[vue-warning\]/.exec(text)?.[1] ?? text)).toEqual([
      'first',
      'second',
    ])
  })
})

/** Makes Vue's compiler warn of each element that has the attribute `warn`. */
function warningOfEach(...messages) {
  const transform = ({ props, loc }, { onWarn }) => {
    if (props?.some?.(({ name }) => name === 'warn')) for (const message of messages) onWarn({ message, loc })
  }
  return { options: { compilerOptions: { nodeTransforms: [transform] } } }
}

describeOn('rollup')('beside a PostCSS plugin that waits', () => {
  test("Vue's notices still reach their own components", async () => {
    const waits = { postcssPlugin: 'waits', Once: () => new Promise(setImmediate) }
    const files = {
      'A.vue': OLD,
      'B.vue': styled('.a { top: 0 }'),
      'main.js': "import './A.vue'; import './B.vue'",
    }
    const options = { postcssPlugins: [waits], messages: { 'deprecated-syntax': 'warning' } }
    expect(placesIn((await attempt('rollup', files, { options })).warnings)).toEqual(['A.vue:3:4'])
  })
})
