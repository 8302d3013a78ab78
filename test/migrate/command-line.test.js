const { version } = require('sfcloom/package.json')
const { NEW_SCRIPT, OLD_COMPONENT, OLD_SCRIPT, component, oldScripts, project } = require('./project')

const FILES = {
  'src/App.vue': OLD_COMPONENT,
  'src/store.js': OLD_SCRIPT,
  'src/New.vue': component(NEW_SCRIPT),
}

test('with no flag it prints a diff and the counts, and changes nothing', () => {
  const { migrate, read } = project(FILES)
  const { status, stdout, stderr } = migrate()
  expect(status).toBe(0)
  expect(stdout).toMatch(/^--- a\/src\/App.vue\n\+\+\+ b\/src\/App.vue\n@@/)
  expect(stdout).toContain('\n-let n = $ref(1)\n')
  expect(stdout).toContain('\n+const n = ref(1)\n')
  expect(stderr).toMatch(/^2 of 3 files would change.*\n {2}reactivity-transform +2 files\n$/)
  expect(read('src/App.vue')).toBe(OLD_COMPONENT)
})

test('--check fails until --write has run, and a second --write changes nothing', () => {
  const { migrate, read } = project(FILES)
  expect(migrate(['--check'])).toMatchObject({ status: 1, stdout: 'src/App.vue\nsrc/store.js\n' })
  expect(read('src/store.js')).toBe(OLD_SCRIPT)
  expect(migrate(['--write'])).toMatchObject({ status: 0, stdout: 'src/App.vue\nsrc/store.js\n' })
  expect(read('src/App.vue')).toContain('const n = ref(1)\nn.value++')
  expect(migrate(['--check'])).toMatchObject({ status: 0, stdout: '' })
  expect(migrate(['--write'])).toMatchObject({ status: 0, stdout: '', stderr: 'Migrated 0 of 3 files.\n' })
})

test('--only limits the dialects, and the others are no obstacle', () => {
  const style = '<style vars="{ n }">\np { width: var(--n) }\n</style>\n'
  const { migrate, pending, read } = project({ 'App.vue': OLD_COMPONENT + style })
  expect(migrate(['--check', '--only', 'ref-labels,early-macros'])).toMatchObject({ status: 0, stdout: '' })
  expect(pending(['--only=ref-labels', '--only=reactivity-transform'])).toEqual(['App.vue'])
  expect(migrate(['--write', '--only', 'reactivity-transform']).status).toBe(0)
  expect(read('App.vue')).toContain(style)
})

test('it needs nothing from the Vue that the project has', () => {
  const broken = `throw new Error('Vue 3.0 was loaded')`
  const { pending } = project({
    'App.vue': OLD_COMPONENT,
    'node_modules/vue/index.js': broken,
    'node_modules/@vue/compiler-sfc/index.js': broken,
  })
  expect(pending()).toEqual(['App.vue'])
})

test('a path that starts with a dash goes after --', () => {
  expect(project(oldScripts('-a.js', 'b.js')).pending(['--', '-a.js'])).toEqual(['-a.js'])
})

test.each([[[]], [['migrate']]])('--help and --version work after %j', (command) => {
  const { sfcloom } = project()
  const usage = expect.stringMatching(/--write[^]*--check[^]*--only[^]*export-setup/)
  expect(sfcloom([...command, '--help'])).toMatchObject({ status: 0, stdout: usage })
  expect(sfcloom([...command, '--version'])).toMatchObject({ status: 0, stdout: `${version}\n` })
})

test.each([
  ['', 'Name a command'],
  ['migrat --write', 'Unknown command "migrat"'],
  ['migrate --wirte', 'Unknown option "--wirte". Did you mean "--write"?'],
  ['migrate -write', 'Unknown option "-write". Did you mean "--write"?'],
  ['migrate --write --constructor', 'Unknown option "--constructor". The options are'],
  ['migrate --write=false', '--write takes no value'],
  ['migrate --write --check', 'Give one of the two'],
  ['migrate --write --format xml', '--format needs "text" or "json"'],
  ['migrate --dollar --write', '--dollar needs'],
  ['migrate --write --only', '--only needs'],
  ['migrate --only --write', '--only needs'],
  ['migrate --write --only=,', '--only needs'],
  ['migrate --write --only reactivityTransform', 'Did you mean "reactivity-transform"?'],
])('"sfcloom %s" is refused', (line, message) => {
  const { sfcloom, read } = project(oldScripts('a.js'))
  const result = sfcloom(line.split(' ').filter(Boolean))
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
  expect(read('a.js')).toBe(OLD_SCRIPT)
})
