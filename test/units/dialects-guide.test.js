const fs = require('node:fs')
const { rewriteComponent } = require('../../dist/shared/dialects')
const { DIALECTS } = require('../../dist/shared/dialects/contract')

const guide = fs.readFileSync(`${__dirname}/../../docs/migrating.md`, 'utf8')

test.each(DIALECTS)('the guide shows what %s is rewritten to', (dialect) => {
  const [section] = guide.split(`\n## \`${dialect}\`\n`)[1].split('\n## ')
  const samples = Array.from(section.matchAll(/```vue\n([^]*?)```/g), ([, code]) => code)
  // The samples leave out the script that a style's variables come from.
  const script = dialect === 'style-vars' ? '<script>export default {}</script>' : ''
  const options = { filename: 'App.vue', dialects: [dialect], purpose: 'migration' }
  const befores = samples.filter((_, index) => index % 2 === 0)
  expect(befores).not.toEqual([])
  expect(
    befores.flatMap((before) => [script + before, rewriteComponent(script + before, options).code]),
  ).toEqual(samples.map((sample) => script + sample))
})
