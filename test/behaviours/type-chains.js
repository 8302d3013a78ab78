// Projects whose components get their props through generated chains of imports and re-exports.
const fc = require('fast-check')
const { load } = require('../harness/versions')

const COMMENTS = ['', ' /* } from "./nowhere" */', ' // see {@link Base}\n']

/** Each passes on the type `from` of the module `to`, and gives `[text, the name that it exports]`. */
const LINKS = {
  star: (to, from) => [`export * from '${to}'`, from],
  named: (to, from, _, note) => [`export type { ${from},${note} } from '${to}'`, from],
  renamed: (to, from, name, note) => [`export type {${note} ${from} as ${name} } from '${to}'`, name],
  passed: (to, from, _, note) => [
    `import type { ${from},${note} } from '${to}'\nexport type { ${from} }`,
    from,
  ],
  extended: (to, from, name, note) => [
    `import type { ${from} as Base,${note} } from '${to}'\nexport interface ${name} extends Base { of${name}: number }`,
    name,
  ],
  utility: (to, from, name, note) => [
    `import { type ${from} }${note} from "${to}"\nexport type ${name} = Partial<Omit<${from}, 'hidden'>> & { of${name}: Date }`,
    name,
  ],
  inline: (to, from, name, note) => [`export type ${name} = import(${note}'${to}').${from}`, name],
  namespace: (to, from, name) => [
    `import type { ${from} } from '${to}'\nnamespace Space { export type Inner = ${from} }\nexport type ${name} = Readonly<Space.Inner>`,
    name,
  ],
  indexed: (to, from, name) => [
    `import type { ${from} } from '${to}'\nexport interface ${name} { leaf: ${from}['leaf'] }`,
    name,
  ],
}

const link = fc.record({
  kind: fc.constantFrom('star', 'star', 'named', 'named', ...Object.keys(LINKS)),
  note: fc.constantFrom(...COMMENTS),
  prefix: fc.constantFrom('./', './', '@/'),
  hasComponent: fc.boolean(),
})
const chains = fc.array(link, { minLength: 2, maxLength: 5 }).filter(isFollowedByVue)
const LEAVES = ['boolean', 'number', 'Date', 'RegExp[]', '() => void', 'symbol']

const component = (to, name) =>
  `<script setup lang="ts">import type { ${name} } from '${to}'\ndefineProps<${name}>()</script>`

/**
 * One project with all the chains. Each has two components at its head, so that one always finds the work done, and
 * some on the way. `edits[depth]` changes the file at that depth of every chain, in a way that all above it show.
 */
function projectOf(generated) {
  const files = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }' }
  const edits = []
  generated.forEach((links, chain) => {
    const stem = (depth) => `chain${chain}-${depth}`
    const add = (depth, text, name) => {
      files[`${stem(depth)}.ts`] = text
      edits[depth] = {
        ...edits[depth],
        [`${stem(depth)}.ts`]: `export interface ${name} { leaf: ${LEAVES[depth]} }`,
      }
    }
    let name = 'Props'
    add(0, 'export interface Props { leaf: string; hidden: string }', name)
    links.forEach(({ kind, note, prefix, hasComponent }, below) => {
      if (hasComponent) files[`Side${chain}x${below}.vue`] = component(`./${stem(below)}`, name)
      const [text, exported] = LINKS[kind](prefix + stem(below), name, `Link${below}`, note)
      add(below + 1, text, (name = exported))
    })
    for (const each of ['First', 'Second'])
      files[`${each}${chain}.vue`] = component(`./${stem(links.length)}`, name)
  })
  const components = Object.keys(files).filter((name) => name.endsWith('.vue'))
  files['main.js'] = components
    .map((name) => `export { default as ${name.slice(0, -4)} } from './${name}'`)
    .join('\n')
  return { files, edits }
}

let tried = 0

/** Each release has its own gaps, such as a star after a type that was imported and exported again. */
function isFollowedByVue(links) {
  const { parse, compileScript } = load('@vue/compiler-sfc')
  const { files } = projectOf([links.map((each) => ({ ...each, prefix: './' }))])
  const hasLeaf = (name) => {
    // A folder each, since Vue gets through some types only with what it has cached for another component.
    const folder = `/chain-${tried++}/`
    const readFile = (file) => files[file.slice(folder.length)]
    const fs = { readFile, fileExists: (file) => readFile(file) !== undefined }
    const { descriptor } = parse(files[name], { filename: folder + name })
    return /leaf: { type: String/.test(compileScript(descriptor, { id: name, fs }).content)
  }
  try {
    return Object.keys(files).every((name) => !name.endsWith('.vue') || hasLeaf(name))
  } catch {
    return false
  }
}

module.exports = { chains, projectOf }
