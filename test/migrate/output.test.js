const { spawn } = require('node:child_process')
const { once } = require('node:events')
const { BIN, OLD_COMPONENT, OLD_SCRIPT, oldScripts, project } = require('./project')

const ESCAPE = '\x1b['
const AS_TERMINAL = 'process.stdout.isTTY = process.stderr.isTTY = true'

describe.each([
  ['git', ['apply']],
  ['patch', ['-p1']],
])('%s applies the diff', (command, args) => {
  const FILES = {
    ...oldScripts('src/[id] é.js', 'two words.js', 'say "a\\b"\t.js'),
    'Bom.vue': `\uFEFF${OLD_COMPONENT}`,
    'Crlf.vue': OLD_COMPONENT.replaceAll('\n', '\r\n'),
    'unended.js': OLD_SCRIPT.trimEnd(),
    'two-hunks.js': `${OLD_SCRIPT}${'// --- a\n'.repeat(20)}n--\n`,
    'long.js': `${OLD_SCRIPT}${'n++\n'.repeat(2000)}n--`,
  }

  test('with the result of --write, and passes over a UTF-16 file', () => {
    const utf16 = { 'a16.js': Buffer.from(`\uFEFF${OLD_SCRIPT}`, 'utf16le') }
    const [patched, written] = [project({ ...FILES, ...utf16 }), project(FILES)]
    written.migrate(['--write'])
    const { stdout } = patched.migrate()
    expect(patched.run(command, args, { input: stdout })).toMatchObject({ status: 0 })
    for (const name of Object.keys(FILES)) expect(patched.read(name)).toBe(written.read(name))
    expect(patched.pending()).toEqual(['a16.js'])
    expect(stdout).toContain('# +const n = ref(1)')
  })

  test('in a subfolder of a repository', () => {
    const { git, migrate, read, run } = project(oldScripts('app/a.js'))
    git('init')
    run(command, args, { cwd: 'app', input: migrate([], { cwd: 'app' }).stdout })
    expect(read('app/a.js')).toContain('n.value++')
  })
})

test('a notice and a wrong command line show their code', () => {
  const { migrate } = project({ 'notes.txt': '' })
  expect(migrate(['notes.txt']).stderr).toMatch(/^notes.txt: warning: Skipped.* \[skipped-path]$/m)
  expect(migrate(['--wirte']).stderr).toMatch(/^sfcloom: Unknown option.* \[invalid-argument]$/m)
})

test('colour and progress are for a terminal only', () => {
  const { migrate } = project(oldScripts('a.js'))
  const piped = migrate()
  expect(piped.stdout + piped.stderr).not.toContain(ESCAPE)
  const { stdout, stderr } = migrate([], { preload: AS_TERMINAL })
  expect(stdout).toContain(`${ESCAPE}32m+const n = ref(1)${ESCAPE}0m`)
  expect(stderr).toContain(`1/1\r${ESCAPE}K1 of 1 file would change`)
})

test.each([{ NO_COLOR: '1' }, { TERM: 'dumb' }])('%j turns colour off', (env) => {
  const { migrate } = project(oldScripts('a.js'))
  expect(migrate([], { preload: AS_TERMINAL, env }).stdout).toBe(migrate().stdout)
})

test('a reader that leaves early neither crashes it nor stops the writing', async () => {
  const { at, env, pending } = project(oldScripts('a.js', 'b.js', 'c.js'))
  const child = spawn(process.execPath, [BIN, 'migrate', '--write'], { cwd: at('.'), env })
  child.stdout.destroy()
  child.stderr.destroy()
  expect(await once(child, 'exit')).toEqual([0, null])
  expect(pending()).toEqual([])
})

test.each([
  [
    'a list of exports',
    '<script setup>\nconst z = 2\nexport {\n  // first\n  z as alias, /* second */\n}\n</script>',
  ],
  [
    'an import of macros',
    "<script setup>\nimport {\n  $ref, // first\n  /* second */\n} from 'vue/macros'\nlet n = $ref(1)\n</script>",
  ],
  [
    'vars',
    '<script setup>const c = 1</script>\n<style scoped vars="{\n  /* first */ c, // second\n}">p { top: var(--c) }</style>',
  ],
  ['options', '<script setup>\nexport default {\n  // first\n  props: ["a"],\n  // second\n}\n</script>'],
  [
    'empty options',
    '<script setup>\nexport const a = 1\nexport default {\n  // first\n  // second\n}\n</script>',
  ],
  [
    'useContext',
    "<script setup>\nimport { useContext } from 'vue'\nconst {\n  // first\n  attrs, // second\n} = useContext()\nconsole.log(attrs)\n</script>",
  ],
  [
    'declared props',
    '<script setup="props" lang="ts">\ndeclare const /* first */ props: {\n  // second\n  a: string\n}\nexport const b = props.a\n</script>',
  ],
  [
    'declared events',
    '<script setup="_, { emit }" lang="ts">\ndeclare function emit(/* first */ e: "a"): void // second\nexport const b = () => emit("a")\n</script>',
  ],
])('the comments in %s outlive it', (_, text) => {
  const { migrate, read } = project({ 'App.vue': `${text}\n<template><p /></template>\n` })
  expect(migrate(['--write']).stdout).toContain('App.vue')
  expect(
    read('App.vue')
      .match(/first|second/g)
      .sort(),
  ).toEqual(['first', 'second'])
})
