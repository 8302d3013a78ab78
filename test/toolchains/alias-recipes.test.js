const fs = require('node:fs')
const path = require('node:path')
const { browserTest } = require('../harness/browser')
const { ASK_FOR_SIGN, expectToWork, files, SIGN } = require('./four-kinds-app')
const { visit } = require('./harness/visit')
const { tarball } = require('./harness/work-folder')
const { startRegistry } = require('./local-registry')
const { framework, pinned } = require('./made-up-framework')
const { managedProject, STRICT_PNP } = require('./package-managers')

const manual = fs.readFileSync(path.join(__dirname, '../../docs/alias.md'), 'utf8')

const manifest = {
  name: 'app',
  private: true,
  scripts: { build: 'framework' },
  devDependencies: { '@made-up/framework': '1.0.0', ...pinned('vue') },
}

function firstExampleUnder(heading) {
  const [, language, text] = new RegExp(`^## ${heading}$[^]*?\`\`\`(\\w+)\\n([^]*?)\`\`\``, 'm').exec(manual)
  return { language, text }
}

const PACKED = 'file:./sfcloom.tgz'
const PUBLISHED = firstExampleUnder('Upgrading').text.trim()

/** The project's files, after following the manual's recipe with sfcloom from `source`. */
function following(heading, source) {
  const { language, text } = firstExampleUnder(heading)
  expect(text).toContain(PACKED)
  const recipe = text.replaceAll(PACKED, source)
  if (language === 'yaml') return { 'package.json': manifest, 'pnpm-workspace.yaml': recipe }
  const lines = JSON.parse(recipe)
  const devDependencies = { ...manifest.devDependencies, ...lines.devDependencies }
  return { 'package.json': { ...manifest, ...lines, devDependencies } }
}

let registry
beforeAll(async () => (registry = await startRegistry([framework])))
afterAll(() => registry?.close())

describe.each([
  ['npm', 'npm'],
  ['pnpm 10', 'pnpm'],
  ['pnpm 12', 'pnpm'],
  ['Yarn 1', 'Yarn'],
  ['Yarn 4', 'Yarn'],
])('%s, for a framework that depends on vue-loader,', (name, heading) => {
  async function expectSfcloomToBuild(project) {
    await project.write(STRICT_PNP).install()
    expect(await project.runScript('build', ASK_FOR_SIGN)).toMatch(SIGN)
    await expectToWork(await visit(project.filesIn('dist')))
  }

  browserTest('swaps the vue-loader in a lockfile for a packed file', async () => {
    // The control: npm has no recipe yet, and the others have npm's, which they ignore.
    const project = await managedProject(name, registry, {
      ...(heading === 'npm' ? { 'package.json': manifest } : following('npm', PACKED)),
      'sfcloom.tgz': fs.readFileSync(tarball),
      'src/main.js': files['src/main.js'],
      'src/App.vue': '<template>plain</template>',
    })
    await project.install()
    expect(await project.runScript('build', ASK_FOR_SIGN)).not.toMatch(SIGN)

    await expectSfcloomToBuild(project.write({ ...files, ...following(heading, PACKED) }))
  })

  browserTest('installs sfcloom from a registry', async () => {
    await expectSfcloomToBuild(
      await managedProject(name, registry, { ...files, ...following(heading, PUBLISHED) }),
    )
  })
})
