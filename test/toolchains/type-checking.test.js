const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const typedApp = require('./typed-app')

const rules = `{ test: /\\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\\.vue$/] } }`
const strictest = { ...typedApp.tsconfig.compilerOptions, noUnusedParameters: true }
const files = {
  ...typedApp.files,
  'tsconfig.json': { ...typedApp.tsconfig, compilerOptions: strictest },
}

describe.each(modes)('strict ts-loader in %s', (mode) => {
  test('finds no fault in the generated code of a server build, which renders', async () => {
    const project = new Project(await installTools(), {
      ...typedApp.files,
      ...webpackConfig({ rules, more: "target: 'node'" }),
      'main.js': `
        import { createSSRApp } from 'vue'
        import { renderToString } from 'vue/server-renderer'
        import App from './App.vue'
        renderToString(createSSRApp(App)).then((html) => console.log(html.replace(/<.*?>/g, '')))`,
    })
    await webpack(project, mode)
    expect(await project.run('node dist/main.js')).toBe('onetwo0.041 42outside\n')
  })

  test("reports the user's own type errors, and no others", async () => {
    const project = new Project(await installTools(), {
      ...files,
      ...webpackConfig({ rules }),
      'App.vue': files['App.vue'].replace('ref(0)', "ref('zero')"),
      'Plain.vue': files['Plain.vue'].replace('BigInt(41)', 'Math.abs(true)'),
    })
    const { failed, output } = await project.attempt(`webpack --mode ${mode}`)
    const reported = [...output.matchAll(/^(\w+\.vue):\d+:\d+: (TS\d+)/gm)].map((match) =>
      match.slice(1).join(' '),
    )
    expect({ failed, reported: reported.sort(), output }).toMatchObject({
      failed: true,
      reported: ['App.vue TS2322', 'Plain.vue TS2345'],
    })
    expect(output).toContain('with 2 errors')
  })
})
