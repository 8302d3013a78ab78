// docs/libraries.md, followed from an empty folder. Every file and command is taken from the page.
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { browserTest } = require('../harness/browser')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { run } = require('./harness/run')
const { visit } = require('./harness/visit')
const { APP_CONFIGS, installPacked, pageWithCss } = require('./library-app')

const guide = fs.readFileSync(path.join(__dirname, '../../docs/libraries.md'), 'utf8')
const section = (title) => guide.split(/^## /m).find((text) => text.startsWith(title))
const filesIn = (text) =>
  Object.fromEntries(Array.from(text.matchAll(/`([\w./-]+)`:\n\n```\w+\n([^]*?)```/g), ([, ...file]) => file))
const commandsIn = (text) => /```sh\n([^]*?)\n```/.exec(text)[1].replaceAll('\\\n', '').split('\n')

const APP = {
  ...APP_CONFIGS,
  'App.vue': `<script setup>import { KitTag } from 'my-kit'</script><template><KitTag label="New" /></template>`,
  'kit.test.js': `
    import { expect, test } from 'vitest'
    import { KitTag } from 'my-kit'
    test('loads', () => expect(KitTag.props).toHaveProperty('label'))`,
}

describe.each([
  ['Rollup', 'webpack --mode production --fail-on-warnings'],
  ['tsdown', 'vite build'],
])('the guide to libraries, with %s', (tool, appBuild) => {
  let installed, folder, app, printed

  /** The packages that `npm install` names, and no others, come from the lockfile's install. */
  function follow(line) {
    const [program, ...args] = line.split(/ +/)
    if (program === 'npx') return run(app.command(args.join(' ')), folder)
    if (args[0] !== 'install') return run([program, ...args], folder)
    for (const name of args.slice(2).map((each) => each.replace(/(?<=.)@.*/, ''))) {
      const link = path.join(folder, 'node_modules', name)
      fs.mkdirSync(path.dirname(link), { recursive: true })
      fs.symlinkSync(fs.realpathSync(path.join(installed, 'node_modules', name)), link, 'junction')
    }
  }

  beforeAll(async () => {
    installed = await install('library', { from: 'library' })
    app = new Project(installed, APP)
    folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-kit-')))
    const steps = section(`With ${tool}`)
    fs.mkdirSync(path.join(folder, 'src'))
    for (const [name, text] of Object.entries(filesIn(section('The project') + steps)))
      fs.writeFileSync(path.join(folder, name), text)
    printed = []
    for (const line of commandsIn(steps)) printed.push(await follow(line))
    await installPacked(path.join(folder, 'my-kit-1.0.0.tgz'), app)
  })
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }))

  test('builds for production, with no warning, the files that the page lists', () => {
    expect(printed.join('\n')).not.toMatch(/\(!\)|\bwarn|\berror/i)
    const listed = section(`With ${tool}`).match(/(?<=^\| (`.*`, )?`)[\w.]+(?=`)/gm) ?? []
    const files = app.filesIn('node_modules/my-kit/dist')
    expect(Object.keys(files)).toEqual(expect.arrayContaining(['index.d.ts', ...listed]))
    expect(Object.values(files).join()).not.toContain('__file')
  })

  test('passes publint and @arethetypeswrong/cli', async () => {
    expect(await follow('npx publint run my-kit-1.0.0.tgz')).not.toMatch(/Errors|Warnings/)
    expect(await follow('npx attw my-kit-1.0.0.tgz --profile esm-only')).toMatch(/from ESM\).*🟢/)
  })

  browserTest(`gives an app the global sheet, its override and both images: ${appBuild}`, async () => {
    await app.run(appBuild)
    const tab = await visit({ 'index.html': pageWithCss, ...app.filesIn() })
    expect(await tab.style('span', 'font-family')).toBe('sans-serif')
    expect(await tab.style('span', 'color')).toBe('rgb(0, 128, 128)')
    expect(await tab.imageWidth('img')).toBe(8)
    const [, image] = /"(.+)"/.exec(await tab.style('span', 'background-image'))
    expect(await tab.page.evaluate(async (url) => (await fetch(url)).text(), image)).toContain('<circle')
  })

  if (tool !== 'Rollup') return
  test("its users' Vitest needs the config that the page shows", async () => {
    expect((await app.attempt('vitest run')).output).toContain('Unknown file extension ".css"')
    expect(await app.write(filesIn(section("For the library's users"))).run('vitest run')).toContain(
      '1 passed',
    )
  })
})
