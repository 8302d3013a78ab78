const fs = require('node:fs')
const path = require('node:path')
const { BIN, OLD_COMPONENT, OLD_SCRIPT, component, oldScripts, project } = require('./project')

const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16BE', (text) => utf16(`\uFEFF${text}`).swap16()],
])('a file saved with %s stays so', (_, save) => {
  const text = `${OLD_COMPONENT}<!-- é 😀 -->`
  const { at, migrate, read } = project({ 'Plain.vue': text, 'Saved.vue': save(text) })
  expect(migrate(['--write']).stdout).toBe('Plain.vue\nSaved.vue\n')
  expect(fs.readFileSync(at('Saved.vue'))).toEqual(save(read('Plain.vue')))
})

test('a file is replaced, not written in place, and keeps its mode', () => {
  const { at, migrate } = project(oldScripts('a.js', 'untouched.txt'))
  fs.chmodSync(at('a.js'), 0o775)
  const before = fs.statSync(at('a.js'))
  migrate(['--write'])
  const after = fs.statSync(at('a.js'))
  expect([after.mode, after.uid, after.gid]).toEqual([before.mode, before.uid, before.gid])
  expect(after.ino).not.toBe(before.ino)
  expect(fs.readdirSync(at('.'))).toEqual(['a.js', 'untouched.txt'])
})

test.each([
  ['a syntax error', 'bad.js', `${OLD_SCRIPT}let = = 1\n`, /^bad.js:3:\d+: error: /],
  ['a syntax error and no dialect', 'Bad.vue', component('\r\nconst = 1\n'), /^Bad.vue:3:7: error: /],
  ['an unclosed tag', 'Bad.vue', OLD_COMPONENT.replace('{{', '<p>{{'), /^Bad.vue:6:11: error: .*end tag/],
  ['a macro out of place', 'bad.js', 'let n\nn = $ref(1)\n', /^bad.js:2:\d+: error: /],
  ['a `$` that may be jQuery', 'bad.js', 'const el = $(node)\n', /^bad.js:1:12: error: .*jQuery/],
  ['Latin-1', 'bad.js', Buffer.from(`${OLD_SCRIPT}// café`, 'latin1'), /^bad.js:3:7: error: .*UTF-8/],
  [
    'UTF-16 and no byte-order mark',
    'Bad.vue',
    utf16(OLD_COMPONENT),
    /^Bad.vue:1:1: error: .*byte-order mark.* \[invalid-encoding]$/m,
  ],
  ['over 16 MB', 'bad.js', OLD_SCRIPT + ' '.repeat(16 * 2 ** 20), /^bad.js: error: .*16 MB/],
  [
    'a template that is too deep',
    'Bad.vue',
    OLD_COMPONENT.replace('{{', '<p>'.repeat(1e5)),
    /^Bad.vue:6:\d+: error: .*500 levels/,
  ],
  ['deep nesting', 'bad.js', `${OLD_SCRIPT};${'['.repeat(1e5)}${']'.repeat(1e5)}`, /^bad.js.*error: .*deep/],
])('a file with %s is named and left, and the others go on', (_, name, content, message) => {
  const { at, migrate } = project({ [name]: content, ...oldScripts('good.js') })
  expect(migrate(['--check']).status).toBe(2)
  const { status, stdout, stderr } = migrate(['--write'])
  expect([status, stdout]).toEqual([2, 'good.js\n'])
  expect(stderr).toMatch(message)
  expect(stderr).toContain('1 file could not be migrated')
  expect(fs.readFileSync(at(name)).equals(Buffer.from(content))).toBe(true)
})

test('a faulty rewrite is caught before it is written', () => {
  const { migrate, read } = project({ 'a.js': `// first\n${OLD_SCRIPT}` })
  const preload = `
    const dialects = require(${JSON.stringify(path.join(BIN, '../../shared/dialects'))})
    const { rewriteScript } = dialects
    dialects.rewriteScript = (...args) => {
      const rewrite = rewriteScript(...args)
      return { ...rewrite, code: rewrite.code.replace('++', '+)') }
    }`
  const { status, stderr } = migrate(['--write'], { preload })
  expect([status, read('a.js')]).toEqual([2, `// first\n${OLD_SCRIPT}`])
  expect(stderr).toMatch(/^a.js:3:\d+: error: Its rewrite would not parse/)
})

test('files that need no rewrite raise no alarm, whatever their language', () => {
  const { migrate } = project({
    'latin1.js': Buffer.from('// café', 'latin1'),
    'flow.js': 'const n: ?number = 1',
    'Empty.vue': '',
    'Coffee.vue': '<script lang="coffee">\nf = (x) -> x\n</script><template lang="pug">p <b</template>',
    'Class.vue': '<script lang="TS">\n@C export default class A { @P() a!: string; b = <T>c }\n</script>',
    'Jsx.vue': '<script lang="tsx">\nexport @C class A { accessor a = <p /> }\n</script>',
  })
  expect(migrate(['--check'])).toMatchObject({ status: 0, stderr: '0 of 6 files would change.\n' })
})

describe('while a file is being written', () => {
  /** Runs `code` once, when the new content is complete but not yet in place. */
  function interruptedBy(code) {
    const { at, migrate, read } = project(oldScripts('a.js', 'b.js'))
    const preload = `
      const fs = require('node:fs'), { fsyncSync } = fs
      fs.fsyncSync = () => { fs.fsyncSync = fsyncSync; ${code} }`
    const result = migrate(['--write'], { preload })
    expect(fs.readdirSync(at('.'))).toEqual(['a.js', 'b.js'])
    return { ...result, a: read('a.js'), b: read('b.js') }
  }

  test('an edit by someone else is kept', () => {
    const result = interruptedBy(`fs.writeFileSync('a.js', 'edited')`)
    expect(result).toMatchObject({ status: 2, stdout: 'b.js\n', a: 'edited' })
    expect(result.stderr).toContain('a.js: error: It changed while')
  })

  test('a full disk leaves it whole', () => {
    const result = interruptedBy(`throw new Error('no space left on device')`)
    expect(result).toMatchObject({ status: 2, stdout: 'b.js\n', a: OLD_SCRIPT })
    expect(result.stderr).toContain('a.js: error: It cannot be written: no space left')
  })

  test('Ctrl-C finishes it, and then stops', () => {
    const result = interruptedBy(`process.kill(process.pid, 'SIGINT')`)
    expect(result).toMatchObject({ signal: 'SIGINT', a: expect.stringContaining('n.value++'), b: OLD_SCRIPT })
  })
})

describe.each([
  ['<script setup>', ''],
  ['setup()', 'created() {},'],
])('what is declared twice, or only by a type, is all there in the new %s', (_, hook) => {
  const script = (options) => `<script setup="props, { emit, attrs }" lang="ts">
import { defineComponent } from './own'
declare const props: { /* one */ size?: 'two' | 'three' }
declare function emit(e: 'done', /* four */ five: number): void
declare const attrs: { six: string }
export const send = () => emit('done', attrs.id)
export default ${options}
</script>
<template><p /></template>`

  test.each([
    `{ ${hook} props: { size: { default: 'seven' } }, emits: { eight: (nine) => true } }`,
    `defineComponent({ ${hook} name: 'ten' })`,
  ])('%s', (options) => {
    const { migrate, read } = project({ 'A.vue': script(options) })
    expect(migrate(['--write'])).toMatchObject({ status: 0, stdout: 'A.vue\n' })
    const words = script(options).match(/\b(one|two|three|four|five|six|seven|eight|nine|ten|own)\b/g)
    expect(words.filter((word) => !new RegExp(`\\b${word}\\b`).test(read('A.vue')))).toEqual([])
  })
})
