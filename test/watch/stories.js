// Each story has a folder's files, and steps that `save` some. Then the output `has` a text and `lacks` another,
// or the build `fails`.
const path = require('node:path')

const typed = (from, name = 'Props') =>
  `<script setup lang="ts">\nimport type { ${name} } from '${from}'\ndefineProps<${name}>()\n</script><template><p /></template>`
const props = (name) => `export interface Props { ${name}: string }`
const styled = (attrs, text) => `<template><p /></template>\n<style ${attrs}>\n${text}\n</style>`
const paths = (folder, more) =>
  JSON.stringify({ ...more, compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } })
const parentOf = (...names) =>
  `<script setup>\n${names.map((name) => `import ${name} from './${name}.vue'`).join('\n')}\n</script>
<template>${names.map((name) => `<${name} />`).join('')}</template>`

function partials(lang, extension, use, rule, broken) {
  const [outer, inner] = [`outer.${extension}`, `parts/inner.${extension}`]
  return {
    files: {
      'App.vue': styled(`scoped lang="${lang}"`, use('./outer')),
      [outer]: use('./parts/inner'),
      [inner]: rule(`${lang}-one`),
    },
    steps: [
      { save: { [inner]: rule(`${lang}-two`) }, has: `${lang}-two` },
      { save: { [inner]: broken }, fails: true },
      { save: { [inner]: rule(`${lang}-three`) }, has: `${lang}-three` },
      { save: { [outer]: use('./parts/later') }, fails: true },
      { save: { [`parts/later.${extension}`]: rule(`${lang}-four`) }, has: `${lang}-four` },
      { save: { [`parts/later.${extension}`]: null }, fails: true },
      { save: { [outer]: use('./parts/inner') }, has: `${lang}-three` },
    ],
  }
}

/** The error is in the component, and its fix in a partial: first one that a good build read, then one that none did. */
function variables(lang, use, sigil) {
  const using = (name) => styled(`scoped lang="${lang}"`, `${use(name)}\np { order: ${sigil}n }`)
  const define = (name, value) => `${sigil}${name}: ${value};`
  return {
    files: { 'App.vue': using('old'), [`old.${lang}`]: define('n', 1), [`new.${lang}`]: define('m', 1) },
    steps: [
      { save: { [`old.${lang}`]: define('m', 1) }, fails: true },
      { save: { [`old.${lang}`]: define('n', 4002) }, has: '4002' },
      { save: { 'App.vue': using('new') }, fails: true },
      { save: { [`new.${lang}`]: define('n', 4003) }, has: '4003' },
    ],
  }
}

const braced = (name) => `.${name} { order: 1 }`

const stories = {
  'each block': {
    files: {
      'App.vue':
        '<template><p>a</p></template>\n<script>export default { name: "a" }</script>\n<style>p { order: 1 }</style>',
    },
    steps: [
      {
        save: {
          'App.vue':
            '<template><p>edited</p></template>\n<script>export default { name: "a" }</script>\n<style>p { order: 1 }</style>',
        },
        has: 'edited',
      },
      {
        save: {
          'App.vue':
            '\n\n<template><p>edited</p></template>\n<script>export default { name: "a" }</script>\n<style>p { order: 1 }</style>',
        },
        has: 'edited',
      },
      { save: { 'App.vue': '<template><p v-if>a</p></template>' }, fails: true },
      { save: { 'App.vue': styled('module', '.modular { order: 1 }') }, has: 'modular' },
      { save: { 'App.vue': styled('scoped', 'p { order: {{') }, fails: true },
      { save: { 'App.vue': '<template><p>bare</p></template>' }, has: 'bare', lacks: 'modular' },
    ],
  },
  'a chain of types that components share': {
    files: {
      'App.vue': parentOf('First', 'Second', 'Third'),
      'First.vue': typed('./types'),
      'Second.vue': typed('./types'),
      'Third.vue': typed('./types/wide', 'Wide'),
      'types/index.ts': "export * from './other'\nexport * from './props'",
      'types/other.ts': 'export type Other = 1',
      'types/wide.ts': "import type { Props } from '.'\nexport type Wide = Partial<Props> & { wide: 1 }",
      'types/props.ts':
        "import type { Props as Base } from './middle'\nexport interface Props extends Base {}",
      'types/middle.ts': "export type { Props } from './base'",
      'types/base.ts': props('chainOne'),
    },
    steps: [
      { save: { 'types/base.ts': props('chainTwo') }, has: 'chainTwo', lacks: 'chainOne' },
      { save: { 'Second.vue': `\n${typed('./types')}` }, has: 'chainTwo' },
      { save: { 'types/base.ts': props('chainThree') }, has: 'chainThree', lacks: 'chainTwo' },
      { save: { 'types/middle.ts': props('chainFour') }, has: 'chainFour', lacks: 'chainThree' },
      {
        save: { 'types/props.ts': 'export {}', 'types/other.ts': props('chainFive') },
        has: 'chainFive',
        lacks: 'chainFour',
      },
    ],
  },
  'a type file that breaks, goes and comes back': {
    files: { 'App.vue': typed('./props'), 'props.ts': "export * from './base'", 'base.ts': props('goneOne') },
    steps: [
      { save: { 'base.ts': 'export interface Props {' }, fails: true },
      { save: { 'base.ts': props('goneTwo') }, has: 'goneTwo' },
      { save: { 'base.ts': null }, fails: true },
      { save: { 'base.d.ts': props('goneThree') }, has: 'goneThree' },
      { save: { 'props.ts': "export * from './new/folder/base'" }, fails: true },
      { save: { 'new/folder/base.ts': props('goneFour') }, has: 'goneFour' },
    ],
  },
  'a type file that shadows another': {
    files: { 'App.vue': typed('./props'), 'props/index.ts': props('fromIndex') },
    steps: [
      { save: { 'props.d.ts': props('fromDeclaration') }, has: 'fromDeclaration' },
      { save: { 'props.ts': props('fromSource') }, has: 'fromSource' },
      { save: { 'props.ts': null, 'props.d.ts': null }, has: 'fromIndex' },
    ],
  },
  'types in another component': {
    files: { 'App.vue': typed('./Base.vue'), 'Base.vue': `<script lang="ts">${props('vueOne')}</script>` },
    steps: [{ save: { 'Base.vue': `<script lang="ts">${props('vueTwo')}</script>` }, has: 'vueTwo' }],
  },
  'tsconfig and what it extends': {
    files: {
      'App.vue': "<script>export { default } from './src/Kid.vue'</script>",
      'src/Kid.vue': typed('@/props'),
      'tsconfig.json': '{ "extends": "./base.json" }',
      'base.json': paths('a'),
      'a/props.ts': props('pathA'),
      'b/props.ts': props('pathB'),
      'c/props.ts': props('pathC'),
    },
    steps: [
      { save: { 'base.json': paths('b') }, has: 'pathB' },
      { save: { 'tsconfig.json': paths('c', { extends: './base.json' }) }, has: 'pathC' },
      { save: { 'src/tsconfig.json': paths('../a') }, has: 'pathA' },
      { save: { 'src/tsconfig.json': paths('nowhere') }, fails: true },
      { save: { 'src/tsconfig.json': null }, has: 'pathC' },
    ],
  },
  aliases: {
    files: { 'App.vue': typed('@root/aliases/props'), 'props.ts': props('aliasOne') },
    steps: [
      { save: { 'props.ts': props('aliasTwo') }, has: 'aliasTwo' },
      { save: { 'App.vue': typed('@root/aliases/later') }, fails: true },
      { save: { 'later.ts': props('aliasThree') }, has: 'aliasThree' },
      { save: { 'App.vue': '<template src="@root/aliases/later.html"></template>' }, fails: true },
      { save: { 'later.html': '<p>aliasFour</p>' }, has: 'aliasFour' },
    ],
  },
  'src files': {
    files: {
      'App.vue':
        '<template src="./a.html"></template><script src="./a.js"></script><style scoped src="./a.css"></style>',
      'a.html': '<p>htmlOne</p>',
      'a.js': 'export default { name: "jsOne" }',
      'a.css': braced('srcOne'),
    },
    steps: [
      { save: { 'a.html': '<p>htmlTwo</p>' }, has: 'htmlTwo' },
      { save: { 'a.js': 'export default { name: "jsTwo" }' }, has: 'jsTwo' },
      { save: { 'a.css': braced('srcTwo') }, has: 'srcTwo' },
      { save: { 'a.html': '<p v-for>x</p>' }, fails: true },
      { save: { 'a.html': '<p>htmlThree</p>', 'a.js': null }, fails: true },
      { save: { 'a.js': 'export default { name: "jsThree" }' }, has: 'jsThree', lacks: 'htmlTwo' },
      { save: { 'App.vue': '<template src="./new/folder/a.html"></template>' }, fails: true },
      { save: { 'new/folder/a.html': '<p>htmlFour</p>' }, has: 'htmlFour' },
    ],
  },
  'src files that change other blocks': {
    files: {
      'App.vue': `<template src="./a.html"></template><style scoped src="./a.css"></style>
<script setup lang="ts">\nimport { word } from './word.js'\nconst boundValue = 1\n</script>`,
      'a.html': '<slot />',
      'a.css': braced('plain'),
      'word.js': 'export const word = "usedWord"',
    },
    steps: [
      { save: { 'a.html': '<slot />{{ word }}' }, has: 'usedWord' },
      { save: { 'a.css': 'p { order: v-bind(boundValue) }' }, has: 'useCssVars' },
      { save: { 'a.css': ':slotted(p) { order: 1 }' }, has: '-s]' },
      { save: { 'a.html': '<slot   />{{ word }}\n' }, has: 'usedWord' },
    ],
  },
  'Sass partials': partials('scss', 'scss', (name) => `@use '${name}';`, braced, '.a { order: $none }'),
  'Less partials': partials('less', 'less', (name) => `@import '${name}';`, braced, '.a { order: @none }'),
  'Stylus partials': partials(
    'stylus',
    'styl',
    (name) => `@import '${name}'`,
    (name) => `.${name}\n  order 1`,
    '.a\n  order (1',
  ),
  'CSS imports': partials('css', 'css', (name) => `@import '${name}.css';`, braced, '.a { order: {{'),
  'a Sass variable that another file needs': variables('scss', (name) => `@use './${name}' as *;`, '$'),
  'a Less variable that another file needs': variables('less', (name) => `@import './${name}';`, '@'),
  'Pug includes': {
    files: {
      'App.vue': '<template lang="pug">\ndiv\n  include outer.pug\n</template>',
      'outer.pug': 'include inner.pug',
      'inner.pug': 'p pugOne',
    },
    steps: [
      { save: { 'inner.pug': 'p pugTwo' }, has: 'pugTwo' },
      { save: { 'inner.pug': 'p(v-for) x' }, fails: true },
      { save: { 'inner.pug': 'p pugThree' }, has: 'pugThree' },
      { save: { 'outer.pug': 'include later.pug' }, fails: true },
      { save: { 'later.pug': 'p(a="' }, fails: true },
      { save: { 'later.pug': 'p pugFour' }, has: 'pugFour' },
    ],
  },
  'a component that is renamed, deleted and made again': {
    files: { 'App.vue': parentOf('Old'), 'Old.vue': styled('scoped', braced('moved')) },
    steps: [
      {
        save: { 'Old.vue': null, 'New.vue': styled('scoped', braced('moved')), 'App.vue': parentOf('New') },
        has: 'New.vue',
        lacks: 'Old.vue',
      },
      { save: { 'New.vue': null }, fails: true },
      { save: { 'New.vue': styled('scoped', braced('madeAgain')) }, has: 'madeAgain' },
      {
        save: { 'New.vue': null, 'Old.vue': styled('', braced('movedBack')), 'App.vue': parentOf('Old') },
        has: 'movedBack',
      },
    ],
  },
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]))

/** With every file in a folder of the story's own, so that stories can share a project. */
const all = Object.entries(stories).map(([name, { files, steps }]) => {
  const folder = name.replace(/\W+/g, '-')
  const entry = `export { default as ${folder.replaceAll('-', '_')} } from './${folder}/App.vue'\n`
  const moved = steps.map((step) => ({ ...step, save: inFolder(folder, step.save) }))
  return { name, folder, entry, files: inFolder(folder, files), steps: moved }
})

/** Like @rollup/plugin-alias, which Jest cannot load, it names the file even while none is there. */
const aliasPlugin = ({ root }) => ({
  name: 'root-alias',
  async resolveId(source, importer) {
    if (!source.startsWith('@root/')) return null
    const file = path.join(root, source.slice('@root/'.length))
    return (await this.resolve(file, importer)) ?? file
  },
})
const config = {
  sourceMap: true,
  alias: (project) => ({ '@root': project.root }),
  rollup: (input, project) => ({ ...input, plugins: [aliasPlugin(project), ...input.plugins] }),
}

module.exports = { stories: all, config }
