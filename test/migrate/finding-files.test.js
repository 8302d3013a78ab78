const fs = require('node:fs')
const { OLD_SCRIPT, oldScripts, project } = require('./project')

const WITHOUT_GIT = { env: { PATH: '' } }

test('it takes every kind of script, in hidden folders too, and skips node_modules', () => {
  const wanted = ['.vitepress/a.js', 'a.jsx', 'a.mjs', 'a.mts', 'a.ts', 'a.tsx', 'chart.js/a.js']
  const { pending } = project(oldScripts(...wanted, 'a.md', 'node_modules/a.js', 'lib/node_modules/a.js'))
  expect(pending()).toEqual(wanted)
})

test('overlapping paths give each file once', () => {
  const { pending, at } = project(oldScripts('src/a.js', 'other.js'))
  expect(pending(['src', './src/a.js', at('src')])).toEqual(['src/a.js'])
})

test('a missing path is an error, and a path of another kind a warning', () => {
  const { migrate } = project(oldScripts('a.js', 'a.md', 'node_modules/a.js'))
  const { status, stdout, stderr } = migrate(['--check', 'scr', 'a.js', 'a.md', 'node_modules'])
  expect([status, stdout]).toEqual([2, 'a.js\n'])
  expect(stderr).toContain('scr: error: It cannot be read: no such file or directory.')
  expect(stderr).toMatch(/a.md: warning: Skipped.*\nnode_modules: warning: Skipped/)
})

describe('what git ignores', () => {
  const FILES = {
    '.gitignore': '\uFEFFdist/\r\n/top.js\r\n*.gen.js\r\nbuild\r\nsrc/**/draft*\r\nUPPER.js\r\n\\#a.js\r\n',
    'src/.gitignore': '!keep.gen.js\n!build\n/local.js\n',
    'dist/.gitignore': '!a.js\n',
    ...oldScripts('top.js', 'upper.js', '#a.js', 'dist/a.js', 'build/a.js', 'src/top.js', 'src/local.js'),
    ...oldScripts('src/a.gen.js', 'src/keep.gen.js', 'src/build/a.js', 'src/build/a.gen.js'),
    ...oldScripts('src/[id]/local.js', 'src/[id]/draft.js', 'src/[id]/dist/a.js'),
  }
  const KEPT = ['src/[id]/local.js', 'src/build/a.js', 'src/keep.gen.js', 'src/top.js', 'upper.js']

  test('is skipped in a folder that is no repository', () => {
    const { pending } = project(FILES)
    expect(pending()).toEqual(KEPT)
    expect(pending(['src'])).toEqual(KEPT.slice(0, -1))
  })

  test('is skipped in a repository, from a subfolder too, with git or without', () => {
    const { git, pending, run, write } = project(FILES)
    git('init')
    git('config', 'core.ignoreCase', 'false')
    write({ '.git/info/exclude': 'mine.js\n', ...oldScripts('src/mine.js', '.git/hooks/a.js') })
    expect(run('git', ['ls-files', '-o', '--exclude-standard', '*.js']).stdout.trim().split('\n')).toEqual(
      KEPT,
    )
    expect(pending()).toEqual(KEPT)
    expect(pending([], WITHOUT_GIT)).toEqual(KEPT)
    expect(pending([], { cwd: 'src/[id]', ...WITHOUT_GIT })).toEqual(['local.js'])
  })

  test("includes the user's global patterns, but not those above the repository", () => {
    const { git, pending } = project({
      '../.gitignore': 'a.js',
      '../.config/git/ignore': 'b.js',
      '../configured': 'c.js',
      ...oldScripts('a.js', 'b.js', 'c.js'),
    })
    git('init')
    expect(pending()).toEqual(['a.js', 'c.js'])
    git('config', 'core.excludesFile', '~/configured')
    expect(pending()).toEqual(['a.js', 'b.js'])
  })

  test('includes the exclude file of the repository that a worktree belongs to', () => {
    const { git, pending, write } = project()
    git('init')
    git('-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '--allow-empty', '-m', 'start')
    git('worktree', 'add', '../second')
    write({ '.git/info/exclude': 'b.js', ...oldScripts('../second/a.js', '../second/b.js') })
    expect(pending([], { cwd: '../second' })).toEqual(['a.js'])
  })

  test('does not include tracked files, or those of a nested repository', () => {
    const files = oldScripts('lib/tracked.js', 'lib/built.js', 'nested/lib/a.js')
    const { git, pending } = project({ '.gitignore': 'lib\n', ...files })
    git('init')
    git('init', 'nested')
    git('add', '--force', 'lib/tracked.js')
    expect(pending()).toEqual(['lib/tracked.js', 'nested/lib/a.js'])
  })

  test('is migrated when it is named', () => {
    const { pending } = project({ ...FILES, ...oldScripts('build/a.gen.js') })
    expect(pending(['top.js', 'build'])).toEqual(['build/a.js', 'top.js'])
  })
})

describe('symbolic links', () => {
  test('stay links, and their file is migrated once, loops or not', () => {
    const { at, migrate, read } = project({
      ...oldScripts('lib/a.js', 'other.js'),
      'src/link.js': { linkTo: '../lib/a.js' },
      'src/lib': { linkTo: '../lib' },
      'src/up': { linkTo: '..' },
      'src/self': { linkTo: 'self' },
      'lib/src': { linkTo: '../src' },
    })
    expect(migrate(['--write', 'src'])).toMatchObject({ status: 0, stdout: 'lib/a.js\n' })
    expect(fs.readlinkSync(at('src/link.js'))).toBe('../lib/a.js')
    expect(read('src/link.js')).toContain('n.value++')
  })

  test('do not lead into what is skipped, or out of the project unless they are named', () => {
    const { migrate, pending, read } = project({
      ...oldScripts('../outside/a.js', 'node_modules/a/a.js', 'dist/a.js'),
      '.gitignore': 'dist',
      out: { linkTo: '../outside' },
      vendor: { linkTo: 'node_modules/a' },
      'built.js': { linkTo: 'dist/a.js' },
    })
    const stderr = expect.stringContaining('out: warning: Skipped: this link leads out')
    expect(migrate(['--write'])).toMatchObject({ status: 0, stdout: '', stderr })
    expect(read('../outside/a.js')).toBe(OLD_SCRIPT)
    expect(pending(['out'])).toEqual(['../outside/a.js'])
  })

  test("are named when they dangle, unless they are an editor's lock", () => {
    const { status, stderr } = project({ 'A.vue': { linkTo: 'gone' }, '.#B.vue': { linkTo: 'me' } }).migrate()
    expect(status).toBe(2)
    expect(stderr).toMatch(/^A.vue: error: It cannot be read/)
    expect(stderr).not.toContain('B.vue')
  })
})
