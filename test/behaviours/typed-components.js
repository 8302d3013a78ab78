// For the tests of types that only TypeScript's checker can read.
const { versions } = require('../harness')

const script = (code, attributes = '') => `<script setup lang="ts"${attributes}>\n${code}\n</script>`

/** Without the browser's types and those of `@types`, which take most of the checker's time. */
const tsconfig = (more) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      // Without the browser's types, a component's `$props` are `any` in Vue 3.3.
      lib: versions.vueAtLeast(4) ? ['es2020'] : ['es2020', 'dom'],
      types: [],
    },
    ...more,
  })

/** One project, so that one program serves all. Its default export has each component under its name. */
function projectOf(components, more = {}) {
  const names = Object.keys(components)
  const imports = names.map((_, index) => `import c${index} from './C${index}.vue'\n`)
  const entries = names.map((name, index) => `${JSON.stringify(name)}: c${index}`)
  return {
    'tsconfig.json': tsconfig(),
    'main.js': `${imports.join('')}export default { ${entries.join(', ')} }`,
    ...Object.fromEntries(names.map((name, index) => [`C${index}.vue`, components[name]])),
    ...more,
  }
}

/** What a component's props and events do, whatever their order. */
function declared({ props = {}, emits = [] }) {
  const describe = ({ type, required, skipCheck, default: value }) => {
    const types = [type].flat().map((each) => each?.name ?? 'null')
    const castsEmpty = types.find((name) => name === 'Boolean' || name === 'String') === 'Boolean'
    return { types: types.sort(), castsEmpty, required, skipCheck, default: String(value) }
  }
  return {
    props: Object.fromEntries(Object.entries(props).map(([name, prop]) => [name, describe(prop)])),
    emits: [...emits].sort(),
  }
}

module.exports = { script, tsconfig, projectOf, declared }
