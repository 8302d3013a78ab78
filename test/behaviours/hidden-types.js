// Plain types, each hidden behind random layers that leave it as it is and that Vue's compiler cannot read.
const fc = require('fast-check')
const { projectOf, script } = require('./typed-components')

const TYPES = ['string', 'number', 'boolean', 'Date', 'string[]', '() => void', '{ a: 1 }', "'a' | 'b'"]
const UNIONS = ['boolean | string', 'string | boolean', 'number | null', 'Map<1, 2> | symbol', 'unknown']

/** Each gives the file of one layer, which exports `Props`. `Inner` is the type of the layer below. */
const LAYERS = {
  mapped: () => 'export type Props = { [K in keyof Inner]: Inner[K] }',
  conditional: () => 'export type Props = [Inner] extends [infer U] ? U : never',
  remapped: () => `type Marked = { [K in keyof Inner as \`x-\${K}\`]: Inner[K] }
    export type Props = { [K in keyof Marked as K extends \`x-\${infer N}\` ? N : never]: Marked[K] }`,
  value: () => 'const value = { inner: {} as Inner }\nexport type Props = typeof value.inner',
  returned: () => 'const make = () => ({} as Inner)\nexport type Props = ReturnType<typeof make>',
  parameter: () => 'function take(_: 1, inner: Inner) {}\nexport type Props = Parameters<typeof take>[1]',
  extended: () => 'type Base = Pick<Inner, keyof Inner>\nexport interface Props extends Base {}',
  split: () => "export type Props = Omit<Inner, keyof Inner & 'p0'> & Pick<Inner, keyof Inner & 'p0'>",
  union: () => "export type Props = Extract<{ is: 1; of: Inner } | { is: 2; of: {} }, { is: 1 }>['of']",
  global: (name) =>
    `declare global { interface ${name} { inner: Inner } }\nexport type Props = ${name}['inner']`,
}

const member = fc.record({ type: fc.constantFrom(...TYPES, ...UNIONS), isOptional: fc.boolean() })
const hiddenTypes = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 4 }),
  layers: fc.array(fc.constantFrom(...Object.keys(LAYERS), 'child'), { minLength: 1, maxLength: 4 }),
})

const body = (members) =>
  members.map(({ type, isOptional }, index) => `p${index}${isOptional ? '?' : ''}: ${type}`).join('; ')

/**
 * A project with the components `hidden N` and `plain N`. Each of `edits` has the files to save, which change what
 * every hidden component declares, and a prop that all of them have afterwards.
 */
function projectHiding(generated) {
  const [components, files] = [{}, {}]
  const edits = ['inLeaf', 'inNewFile', 'inModule', 'inValue', 'inNewFolder'].map((prop) => ({
    prop,
    save: {},
  }))
  const [leaf, newFile, inModule, value, newFolder] = edits.map(({ save }) => save)
  generated.forEach(({ members, layers }, index) => {
    const plain = (
      more,
    ) => `declare global { interface Plain${index} extends Shared { ${body(members)}${more} } }
      export type Props = Plain${index}`
    files[`t${index}-0.ts`] = plain('')
    leaf[`t${index}-0.ts`] = plain('; inLeaf: 1')
    layers.forEach((kind, below) => {
      const name = `t${index}-${below + 1}`
      const inner = `import type { Props as Inner } from './t${index}-${below}'\n`
      if (kind !== 'child') return void (files[`${name}.ts`] = inner + LAYERS[kind](`Box${index}x${below}`))
      files[`${name}.vue`] = script(`${inner}defineProps<Inner>()`)
      files[`${name}.ts`] =
        `import Child from './${name}.vue'\nexport type Props = InstanceType<typeof Child>['$props']`
    })
    const outer = `import type { Props } from './t${index}-${layers.length}'\nimport type { extra } from './extra'`
    components[`hidden ${index}`] = script(`${outer}\ndefineProps<Props & typeof extra>()`)
    components[`plain ${index}`] = script(`defineProps<{ ${body(members)} }>()`)
  })
  Object.assign(files, {
    'shared.d.ts': 'interface Shared {}',
    'unused.ts': 'export {}',
    'extra.ts': "import { values } from './values'\nexport const extra = { ...values }",
    'values.ts': 'export const values = {}',
  })
  newFile['new.d.ts'] = 'interface Shared { inNewFile: 1 }'
  inModule['unused.ts'] = 'export {}\ndeclare global { interface Shared { inModule: 1 } }'
  value['values.ts'] = 'export const values = { inValue: 1 }'
  newFolder['new/deep/more.ts'] = 'interface Shared { inNewFolder: 1 }'
  return { files: projectOf(components, files), edits }
}

module.exports = { hiddenTypes, projectHiding }
