const { attempt, build, mount, Project, versions } = require('../harness')
const { loader } = require('../harness/webpack')

const SCRIPT = `<script setup lang="ts">const word: string = 'WORD'</script>`
const FILES = {
  'App.vue': `${SCRIPT}<template><p>[[ word ]] WORD</p></template>`,
  'word.txt': 'first',
  'same.js': 'module.exports = (text) => text',
  'word.js': `module.exports = function (text) {
    this.addDependency(__dirname + '/word.txt')
    return text.replaceAll('WORD', require('fs').readFileSync(__dirname + '/word.txt', 'utf8'))
  }`,
}

const configWith = (enforce, more = () => ({})) => ({
  options: { compilerOptions: { delimiters: ['[[', ']]'] } },
  webpack(config, project) {
    config.module.rules.push(
      { test: /\.ts$/, loader: project.path('word.js') },
      { test: /\.ts$/, loader: project.path('same.js'), enforce },
    )
    return { ...config, ...more(project, config) }
  },
})

const withCache = ({ root }) => ({
  cache: { type: 'persistent', storage: { type: 'filesystem', directory: `${root}-cache` } },
})

;(versions.isRspack ? describe : describe.skip)('scripts and templates on Rspack', () => {
  test.each([
    [undefined, 1],
    ['post', 1],
    ['pre', 2],
  ])('with a loader whose `enforce` is %s, each is %i modules', async (enforce, count) => {
    const { modules } = await build('webpack', FILES, configWith(enforce))
    const countOf = (type) => modules.filter((name) => name.includes(`type=${type}`)).length
    expect([countOf('script'), countOf('template')]).toEqual([count, count])
    expect((await mount('webpack', FILES, configWith(enforce))).text()).toBe('first first')
  })

  describe.each([
    ['in the component', {}],
    [
      'in a `src` file',
      { 'App.vue': `${SCRIPT}<template src="./a.html" />`, 'a.html': '<p>[[ word ]] WORD</p>' },
    ],
  ])('with the template %s', (_, files) => {
    test.each([undefined, 'pre'])(
      "are rebuilt alone, when Rspack's cache has the rest (`enforce`: %s)",
      async (enforce) => {
        const project = new Project({ ...FILES, ...files })
        const config = configWith(enforce, withCache)
        expect((await mount('webpack', project, config)).text()).toBe('first first')
        project.write({ 'word.txt': 'second' })
        expect((await mount('webpack', project, config)).text()).toBe('second second')
      },
    )
  })

  test("a block that cannot be made again without its main module says to delete Rspack's cache", async () => {
    const project = new Project({
      ...FILES,
      'main.js': "export { default } from './page.md'",
      'page.md': 'Text',
      'markdown.js': `module.exports = function (text) { return this.resourceQuery ? text : ${JSON.stringify(FILES['App.vue'])} }`,
    })
    const config = configWith(undefined, (_, { module }) => ({
      ...withCache(project),
      module: { rules: [...module.rules, { test: /\.md$/, use: [loader, project.path('markdown.js')] }] },
    }))
    await build('webpack', project, config)
    project.write({ 'word.txt': 'second' })
    const { errors } = await attempt('webpack', project, config)
    expect(errors).toContainEqual(expect.stringContaining("Delete webpack's cache"))
  })
})

;(versions.isRspack ? describe : describe.skip)("Rspack's own swc", () => {
  const loader = 'builtin:swc-loader'
  const jsc = { transform: { react: { pragma: 'h', development: false } } }
  const scriptIn = (lang, code) =>
    `<script setup lang="${lang}">import { h } from 'vue'\n${code}</script><template><Word /></template>`
  const TS = scriptIn('ts', "const same = <T>(x: T) => x, Word = () => h('p', same(<string>'word'))")
  const TSX = scriptIn('tsx', 'const Word = (): unknown => <p>word</p>')
  const JSX = scriptIn('jsx', 'const a = 1, b = 2, Word = () => <p>{(a < b > (0)) && "word"}</p>')

  test.each([
    ['no options', { loader }, [TS]],
    ['no syntax', { use: [{ loader, options: { jsc } }] }, [TS, TSX]],
    ['TypeScript', { loader, options: { jsc: { ...jsc, parser: { syntax: 'typescript' } } } }, [TS, TSX]],
    ['detectSyntax', { loader, options: { jsc, detectSyntax: 'auto' } }, [TS, TSX, JSX]],
    [
      'a function',
      { use: () => [{ loader, ident: 'swc', options: { jsc, detectSyntax: 'auto' } }] },
      [TS, TSX, JSX],
    ],
  ])('reads a block as a file in its language, with %s', async (_, rule, components) => {
    for (const component of components) {
      const config = { typescript: false, rules: [{ test: /\.[jt]sx?$/, ...rule }] }
      expect((await mount('webpack', { 'App.vue': component }, config)).html()).toBe('<p>word</p>')
    }
  })
})
