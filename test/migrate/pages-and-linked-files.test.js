const { OLD_SCRIPT, component, project } = require('./project')

const SAMPLE = `${component(OLD_SCRIPT)}<tr v-is="'Row'" />\n`
const SAMPLES = [
  `\`\`\`vue\n${SAMPLE}\`\`\``,
  `\`\`\`\`md\n\`\`\`vue\n${SAMPLE}\`\`\`\n${SAMPLE}\`\`\`\``,
  `~~~\n${SAMPLE}~~~`,
  `- item\n\n  \`\`\`\n${SAMPLE.replace(/^(?=.)/gm, '  ')}  \`\`\``,
  `Text.\n\n${SAMPLE.replace(/^(?=.)/gm, '    ')}`,
  `<!--\n${SAMPLE}-->`,
  'Write `<script setup>` or `<p @vnode-mounted="a">`, if a < b.',
].join('\n\n')

test('a Markdown page is rewritten outside its samples', () => {
  const page = (script, hook) =>
    `---\ntitle: A\n---\n\n${SAMPLES}\n\n<script setup>\n${script}</script>\n\n<b ${hook}="n++">{{ n }}</b>\n\n${SAMPLES}\n`
  const { migrate, read } = project({ 'page.md': page(OLD_SCRIPT, '@vnode-mounted'), 'README.md': SAMPLES })
  expect(migrate(['--write'])).toMatchObject({ status: 0, stdout: 'page.md\n' })
  expect(read('page.md')).toBe(
    page("import { ref } from 'vue'\n\nconst n = ref(1)\nn.value++\n", '@vue:mounted'),
  )
})

test("a page's script is checked", () => {
  const { migrate } = project({
    'a.md': `# A\n\n<script setup>\nconst { a } = defineProps(['a'])\na++\n</script>\n`,
  })
  expect(migrate()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.md:5:1: error: Vue refuses'),
  })
})

test('templates and stylesheets are rewritten where a component takes them in', () => {
  const [markup, css] = ['<p @vnode-mounted="a" />', '.a ::v-deep .b { top: 0 }']
  const { pending } = project({
    'package.json': '{}',
    'src/A.vue': `<template src="./a.html" />
<style scoped src="./a.css" /><style src="./global.css" /><style scoped lang="scss">@use '@/styles/one';</style>`,
    'src/a.html': markup,
    'index.html': markup,
    'src/a.css': css,
    'src/global.css': css,
    'src/styles/_one.scss': "@import 'none', 'two';",
    'src/styles/two.scss': css,
  })
  expect(pending()).toEqual(['src/a.html'])
  expect(pending(['--deprecated'])).toEqual(['src/a.css', 'src/a.html', 'src/styles/two.scss'])
})
