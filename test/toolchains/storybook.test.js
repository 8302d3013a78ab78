const { browserTest, serveFiles } = require('../harness/browser')
const fourKinds = require('./four-kinds-app')
const { installWithAlias } = require('./harness/install')
const { Project } = require('./harness/project')
const { visitUrl } = require('./harness/visit')
const { componentsIn, expectToWork } = require('./hosted-app')

const PROPS = '{ props: { /** What it says */ label: String } }'
const TEMPLATE = '<template><s>{{ label }}</s></template>'
const DOCUMENTED = {
  Setup: `<script setup lang="ts">defineProps<{\n/** What it says */\nlabel?: string }>()</script>${TEMPLATE}`,
  WithSrc: `<script src="./with-src.js"></script>${TEMPLATE}`,
  WithBlock: `<script>export default ${PROPS}</script>${TEMPLATE}<docs>Some words.</docs>`,
  Named: `<script>export const Card = ${PROPS}\nexport default Card</script>${TEMPLATE}`,
}
const names = Object.keys(DOCUMENTED)

const files = {
  'tsconfig.json': fourKinds.files['tsconfig.json'],
  '.storybook/main.js': `
    module.exports = {
      stories: ['../src/*.stories.js'],
      // This is what turns vue-docgen-loader on.
      addons: ['@storybook/addon-controls'],
      framework: '@storybook/vue3-webpack5',
      core: { disableTelemetry: true },
    }`,
  ...componentsIn('src'),
  ...Object.fromEntries(names.map((name) => [`src/${name}.vue`, DOCUMENTED[name]])),
  'src/with-src.js': `export default ${PROPS}`,
  'src/app.stories.js': `
    import Hosted from './Hosted.vue'
    ${names.map((name) => `import ${name} from './${name}.vue'`).join('\n')}
    window.documented = [${names}]
    export default { title: 'App', component: Hosted }
    export const Whole = {}`,
}

browserTest('Storybook builds a story that works, and docgen describes each kind of component', async () => {
  const project = new Project(await installWithAlias('storybook'), files)
  const output = await project.run('storybook build --quiet --disable-telemetry', fourKinds.ASK_FOR_SIGN)
  expect(output).toMatch(fourKinds.SIGN)
  expect(output).not.toContain('vue-docgen-loader')

  const site = await serveFiles(project.filesIn('storybook-static'))
  const tab = await visitUrl(`${site.url}iframe.html?id=app--whole`)
  // Storybook's page has headings and paragraphs of its own, for when a story is missing.
  await tab.page.waitForSelector('#app')
  await tab.page.$$eval('.sb-wrapper', (parts) => parts.forEach((part) => part.remove()))
  await expectToWork(tab)
  const described = await tab.page.evaluate(() =>
    window.documented.map(({ __docgenInfo: { props } }) => `${props[0].name}: ${props[0].description}`),
  )
  expect(described).toEqual(names.map(() => 'label: What it says'))
})
