// What becomes of a style when other plugins edit it, compile it or take it.
const path = require('node:path')
const less = require('less')
const sass = require('sass')
const vue = require('sfcloom/rollup')
const { attempt, build, describeOn, mount, Page, Project } = require('../harness')

const app = (styles) => ({ 'App.vue': `<template><p /></template>\n${styles}` })
const flat = (css) => css.replace(/\s+/g, ' ').trim()
const isStyle = (id) => id.includes('type=style')

const editor = (edit) => ({
  name: 'editor',
  transform: (code, id) => (isStyle(id) ? { code: edit(code), map: null } : null),
})

/** A CSS plugin, which compiles what it takes with `data` in front. */
function cssPlugin({ ending = /\.(s?css|less)$/, data = '' } = {}) {
  const taken = new Map()
  return {
    name: 'unheard-of',
    get css() {
      return flat([...taken.values()].join(''))
    },
    async transform(code, id) {
      if (!ending.test(id)) return null
      if (id.endsWith('.scss'))
        code = sass.compileString(data + code, {
          loadPaths: [path.dirname(id)],
          logger: sass.Logger.silent,
        }).css
      if (id.endsWith('.less')) code = (await less.render(data + code)).css
      taken.set(id, code)
      return { code: '', map: null, moduleType: 'js' }
    },
  }
}

describeOn('rollup')('on Rollup', () => {
  describe('a block that a plugin edits', () => {
    const cutLines = editor((code) => code.replace(/^.*CUT.*\n/gm, ''))

    test.each([
      ['scss', '/* CUT */\n.card { &-title { color: red } }'],
      ['less', '/* CUT */\n.card { &-title { color: red } }'],
      ['sass', '// CUT\n.card\n  &-title\n    color: red'],
      ['stylus', '// CUT\n.card\n  &-title\n    color red'],
    ])('is compiled from %s', async (lang, text) => {
      const { css } = await build('rollup', app(`<style lang="${lang}">\n${text}\n</style>`), {
        plugins: [cutLines],
      })
      expect(flat(css)).toMatch(/^\.card-title \{ color: (red|#f00); \}$/)
    })

    test.each([
      ['sass', 'p\n  position: OLD'],
      ['stylus', 'p\n  position: OLD'],
      ['scss', 'p\n{ position: OLD }'],
      ['css', 'p\n{ position: OLD }'],
    ])('is a style, though as %s it parses as JavaScript', async (lang, text) => {
      const plugins = [editor((code) => code.replace('OLD', 'fixed'))]
      const page = await mount('rollup', app(`<style lang="${lang}">\n${text}\n</style>`), { plugins })
      expect(page.style('p', 'position')).toBe('fixed')
    })

    test('keeps what a plugin for its language made of it', async () => {
      const transform = (code, id) =>
        id.endsWith('.postcss') ? { code: code.replace('OLD', '0'), map: null } : null
      const files = app('<style lang="postcss">a { top: OLD }</style>')
      expect(flat((await build('rollup', files, { plugins: [{ name: 'own', transform }] })).css)).toBe(
        'a { top: 0 }',
      )
    })

    test('still reaches a plugin that only knows CSS', async () => {
      const plugin = cssPlugin({ ending: /\.css$/ })
      const files = app('<style lang="scss">\n// CUT\na { &-b { top: 0 } }</style>')
      const { css } = await build('rollup', files, { plugins: [cutLines, plugin] })
      expect([css, plugin.css]).toEqual(['', 'a-b { top: 0; }'])
    })
  })

  test('a plugin may take a style with a script that has no import or export', async () => {
    const inject = (css) =>
      `document.head.appendChild(document.createElement('style')).append(${JSON.stringify(css)})`
    const page = await mount('rollup', app('<style>p { top: 1px }</style>'), { plugins: [editor(inject)] })
    expect([page.built.css, page.style('p', 'top')]).toEqual(['', '1px'])
    expect(page.built.code).not.toContain('sfcloom')
  })

  test.each([/\.s?css$/, /type=style/])(
    "a custom element's CSS is kept from a plugin for %s",
    async (ending) => {
      const plugin = cssPlugin({ ending })
      const files = {
        'main.js': "export { default } from './Box.ce.vue'",
        'far.css': 'b { top: 3px }',
        'Box.ce.vue':
          '<template><p /></template><style>p { top: 1px }</style><style lang="scss">i { top: 1px + 1 }</style><style src="./far.css" />',
      }
      const { component } = new Page(await build('rollup', files, { plugins: [plugin] }))
      expect([...component.styles].map(flat)).toEqual(['p { top: 1px }', 'i { top: 2px; }', 'b { top: 3px }'])
      expect(plugin.css).toBe('')
    },
  )

  describe('a scoped block', () => {
    test.each([
      ['scss', /\.s?css$/, 'content: "\\#{1 + 1}"', 'content: "#{1 + 1}"'],
      ['scss', /\.scss$/, 'content: "\\#{1 + 1}"', 'content: "#{1 + 1}"'],
      ['scss', /\.scss$/, 'top: #{"min(1px, 2px)"}', 'top: min(1px, 2px)'],
      ['less', /\.less$/, 'top: ~"min(10px, 5px + 2vw)"', 'top: min(10px, 5px + 2vw)'],
    ])('in %s is compiled once beside a plugin for %s: %s', async (lang, ending, written, compiled) => {
      const plugin = cssPlugin({ ending })
      const { css } = await build('rollup', app(`<style scoped lang="${lang}">p { ${written} }</style>`), {
        plugins: [plugin],
      })
      expect([css, plugin.css.replace(/data-v-\w+/, 'id')]).toEqual(['', `p[id] { ${compiled}; }`])
    })

    test.each(['scoped', 'module', ''])(
      'or one that is %j runs Sass once with no CSS plugin',
      async (kind) => {
        let runs = 0
        const options = { preprocessOptions: { functions: { 'count()': () => new sass.SassNumber(++runs) } } }
        const files = app(`<style ${kind} lang="scss">\n.a { order: count() }\n@warn "careful";\n</style>`)
        const project = new Project(files)
        // Sass can call only functions of its own realm, and the harness's plugin runs outside this file's.
        const plugin = vue({ root: project.root, isProduction: false, ...options })
        const { warnings, css } = await attempt('rollup', project, { plugin })
        expect([runs, /order: \d/.exec(css)[0]]).toEqual([1, 'order: 1'])
        expect(warnings).toEqual([expect.stringContaining('App.vue:4:1: careful')])
      },
    )

    test.each(['', '@use "part";'])('with a mistake gets that error alone: %s', async (first) => {
      const files = {
        '_part.scss': 'h1 { top: 0 }',
        ...app(`<style scoped lang="scss">${first}\np { top: $typo }</style>`),
      }
      const { errors, warnings } = await attempt('rollup', files)
      expect([...errors, ...warnings]).toEqual([expect.stringContaining('App.vue:3:10: Undefined variable')])
      expect(errors[0]).not.toContain('CSS plugin')
    })

    describe.each([undefined, false])(
      "that needs the CSS plugin's data, with preprocessStyles: %s",
      (preprocessStyles) => {
        const DATA = {
          scss: '$given: 6; @mixin big { b { top: 0 } } @function twice($n) { @return $n * 2 }',
          less: '@given: 6;',
        }
        async function run(lang, text) {
          const plugin = cssPlugin({ data: DATA[lang] })
          const files = {
            '_sizes.scss': '$one: 1;',
            '_rules.scss': 'h1 { top: 0 }',
            '_maybe.scss': '$given: 0 !default;\n@if $given > 0 { h1 { top: 0 } }',
            'rules.less': 'h1 { top: 0 }',
            ...app(`<style scoped lang="${lang}">\n${text}</style>`),
          }
          const result = await attempt('rollup', files, { options: { preprocessStyles }, plugins: [plugin] })
          return { problems: [...result.errors, ...result.warnings], css: plugin.css }
        }

        test.each([
          ['scss', "// it's theirs\np { order: $given }"],
          ['scss', '@import "sizes"; @media screen { p { order: $given * $one } }'],
          ['scss', 'p { order: twice(3) }'],
          ['less', '@own: @given; p { order: @own }'],
        ])('is scoped: %s %s', async (lang, text) => {
          expect(await run(lang, text)).toEqual({
            problems: [],
            css: expect.stringMatching(/p\[data-v-\w+\] \{ order: 6/),
          })
        })

        test.each([
          ['scss', '@use "rules"; p { order: $given }'],
          ['scss', '@import "maybe"; p { order: twice($given) + $other }'],
          ['scss', 'p { @include big }'],
          ['scss', '.a { &-b { order: $given } }'],
          ['scss', '.a-#{$given} { top: 0 }'],
          ['less', '@import "rules"; p { order: @given }'],
          ['less', 'p { .big(@size: 1); }'],
        ])('is an error where rules would escape: %s %s', async (lang, text) => {
          const { problems, css } = await run(lang, text)
          expect(problems).toContainEqual(expect.stringMatching(/App\.vue:3:\d+: [^]*would not be scoped/))
          expect(css).not.toContain('top')
        })
      },
    )
  })
})
