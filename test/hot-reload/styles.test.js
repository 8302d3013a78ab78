const { versions } = require('../harness')
const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

const ownCss = (config) => {
  if (versions.isRspack) config.module.rules.push({ test: /\.css$/, type: 'css/auto' })
  else config.experiments = { css: true }
  config.module.rules.push({ test: /\.scss$/, loader: 'sass-loader', type: 'css/auto' })
}
const PIPELINES = [
  ['style-loader', { css: 'style-loader' }],
  ['style-loader and source maps', { css: 'style-loader', devtool: 'eval-source-map' }],
  ['mini-css-extract-plugin', { css: 'extract', devtool: 'source-map' }],
  ["the bundler's own CSS", { css: 'none', webpack: ownCss }],
]

describe.each(PIPELINES)('with %s', (_, config) => {
  const story = inDevServer(config)

  // A chunk's first CSS file reloads the page, so the parent has a style from the start.
  const styledParent = { ...family(), 'App.vue': `${family()['App.vue']}<style>p { order: 9 }</style>` }
  story("a component's first style is added, changed and removed", styledParent, async (app) => {
    await app.click()
    await app.replace('Kid.vue', '</script>', '</script><style>.kid { order: 1 }</style>')
    await app.expectStyle('.kid', 'order', '1')
    await app.replace('Kid.vue', '</style>', '</style><style>.kid { z-index: 2 }</style>')
    await app.expectStyle('.kid', 'zIndex', '2')
    await app.replace('Kid.vue', '<style>.kid { order: 1 }</style>', '')
    await app.expectStyle('.kid', 'order', '0')
    await app.expectStyle('.kid', 'zIndex', '2')
    await app.replace('Kid.vue', '<style>.kid { z-index: 2 }</style>', '')
    await app.expectStyle('.kid', 'zIndex', 'auto')
    expect(await app.text()).toBe('app 1 kid 1')
  })

  story(
    'the first style of a lazy chunk arrives, and the last goes',
    {
      'App.vue': counter({
        name: 'app',
        script: `import { defineAsyncComponent } from 'vue'
          const Kid = defineAsyncComponent(() => import('./Kid.vue'))`,
        template: ' <Kid />',
      }),
      'Kid.vue': counter({ name: 'kid' }),
    },
    async (app) => {
      await app.page.click('.kid button')
      await app.replace('Kid.vue', '</script>', '</script><style>.kid { order: 1 }</style>')
      if (config.css !== 'style-loader') await app.expectPageReload('app 0 kid 0')
      await app.expectStyle('.kid', 'order', '1')
      await app.replace('Kid.vue', '<style>.kid { order: 1 }</style>', '')
      if (config.css !== 'style-loader') await app.expectPageReload('app 0 kid 0')
      await app.expectStyle('.kid', 'order', '0')
    },
  )

  story(
    'the first scoped style reaches the elements that are on the page, and the last takes its marks away',
    family({ rest: '<style>p { order: 9 }</style>' }),
    async (app) => {
      await app.click()
      const style = '<style scoped>button, .kid { order: 1 }</style>'
      await app.replace('App.vue', '</script>', `</script>${style}`)
      await app.expectStyle('.app > button', 'order', '1')
      await app.expectStyle('.kid', 'order', '1')
      await app.expectStyle('.kid button', 'order', '0')
      await app.replace('App.vue', '</button>', '</button><button id="new" />')
      await app.expectStyle('#new', 'order', '1')

      await app.replace('App.vue', style, '')
      await app.expectStyle('.kid', 'order', '0')
      expect(await app.page.innerHTML('#app')).not.toContain('data-v-')
      expect(await app.text()).toBe('app 1 kid 1')
    },
  )

  story(
    'a :slotted rule reaches what is already in the slot',
    {
      'App.vue': counter({ script: "import Box from './Box.vue'", template: '<Box><p><i /></p></Box>' }),
      'Box.vue': `<template><section><slot /><b /></section></template>
        <script>const box = {}\nexport default box</script><style scoped>b { order: 1 }</style>`,
    },
    async (app) => {
      await app.click()
      await app.replace('Box.vue', '</style>', ':slotted(i) { order: 2 }</style>')
      await app.expectStyle('i', 'order', '2')
      await app.expectStyle('b', 'order', '1')
      await app.replace('Box.vue', '<style scoped>', '<style>')
      expect(await app.page.innerHTML('#app')).not.toContain('data-v-')
      expect(await app.text()).toBe('count 1')
    },
  )

  story(
    'a CSS module gains and changes classes, for $style and for useCssModule()',
    family({
      script: "import { useCssModule } from 'vue'\nconst classes = useCssModule()",
      template: '<i :class="$style.a" /><b :class="classes.b" />',
      rest: '<style module>.a { order: 1 }</style>',
    }),
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'order: 1', 'order: 2')
      await app.expectStyle('i', 'order', '2')
      await app.replace('Kid.vue', '</style>', '.b { order: 3 }</style>')
      await app.expectStyle('b', 'order', '3')
      await app.replace('Kid.vue', '.a { order: 2 }', '')
      await app.expectStyle('i', 'order', '0')
      expect(await app.page.getAttribute('i', 'class')).toBeFalsy()
      expect(await app.text()).toBe('app 1 kid 1')
    },
  )

  story(
    'the root component gains a CSS module',
    family({ rest: '<style>p { order: 9 }</style>' }),
    async (app) => {
      await app.click()
      const template = '<i :class="$style.a" /> <Kid />'
      const rest = '<style module>.a { order: 1 }</style>'
      await app.save({
        'App.vue': counter({ name: 'app', script: "import Kid from './Kid.vue'", template, rest }),
      })
      await app.expectStyle('i', 'order', '1')
      expect(await app.text()).toMatch(/^app 1/)
    },
  )

  story(
    'v-bind() keeps state until it binds another value',
    family({ rest: '<style scoped>button { order: v-bind(n) }</style>' }),
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'order:', 'z-index:')
      await app.expectStyle('.kid button', 'zIndex', '1')
      await app.replace('Kid.vue', 'v-bind(n)', "v-bind('n + 7')")
      await app.expectStyle('.kid button', 'zIndex', '7')
      expect(await app.text()).toBe('app 1 kid 0')
    },
  )

  story(
    'errors in CSS, in Sass and in what they import cost no state',
    {
      ...family({
        rest: `<style scoped>@import './more.css'; button { order: 1 }</style>
          <style lang="scss">@use './sizes'; .kid { order: sizes.$n }</style>`,
      }),
      '_sizes.scss': '$n: 1;',
      'more.css': '.app { order: 1 }',
    },
    async (app) => {
      await app.click()
      expect(await app.saveBroken(app.edited('Kid.vue', 'order: 1 }', 'order: {{'))).toContain('Kid.vue')
      await app.replace('Kid.vue', 'order: {{', 'order: 2 }')
      await app.expectStyle('.kid button', 'order', '2')

      await app.saveBroken(app.edited('Kid.vue', 'sizes.$n', 'sizes.$m'))
      await app.saveBroken({ '_sizes.scss': '$m: (;' })
      await app.save({ '_sizes.scss': '$m: 3;' })
      await app.expectStyle('.kid', 'order', '3')

      await app.saveBroken({ 'more.css': "@import './absent.css';" })
      await app.save({ 'more.css': '.app { order: 4 }' })
      await app.expectStyle('.app', 'order', '4')
      expect(await app.text()).toBe('app 1 kid 1')
    },
  )

  story(
    'a custom element keeps its state through template and style edits',
    {
      'main.js': `import { defineCustomElement } from 'vue'
        import Widget from './App.ce.vue'
        customElements.define('my-widget', defineCustomElement(Widget))
        document.querySelector('#app').innerHTML = '<my-widget></my-widget>'`,
      'App.ce.vue': counter({ rest: '<style>button { order: 1 }</style>' }),
    },
    async (app) => {
      await app.click()
      await app.replace('App.ce.vue', 'count {{', 'widget {{')
      await app.replace('App.ce.vue', 'order: 1', 'order: 2')
      await app.expectStyle('button', 'order', '2')
      await app.page.evaluate(() => document.body.append(document.createElement('my-widget')))
      await app.expectStyle('body > my-widget button', 'order', '2')
      expect(await app.text('button')).toBe('widget 1|widget 0')

      await app.replace('App.ce.vue', 'ref(0)', 'ref(5)')
      expect(await app.text('button')).toBe('widget 5|widget 5')
      await app.replace('App.ce.vue', '</style>', '</style><style>button { z-index: 3 }</style>')
      await app.expectStyle('#app button', 'zIndex', '3')
      await app.expectStyle('#app button', 'order', '2')

      await app.page.evaluate(() => document.querySelectorAll('my-widget').forEach((each) => each.remove()))
      await app.replace('App.ce.vue', 'widget {{', 'unseen {{')
      await app.expectPageReload('unseen 5', 'button')
    },
  )

  story(
    "a custom element's child keeps its state through template and style edits",
    {
      'main.js': `import { defineCustomElement } from 'vue'
        import Widget from './App.ce.vue'
        customElements.define('my-widget', defineCustomElement(Widget))
        document.querySelector('#app').innerHTML = '<my-widget></my-widget>'`,
      'App.ce.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid /></template>`,
      'Kid.vue': counter({ rest: '<style scoped>button { order: 1 }</style>' }),
    },
    async (app) => {
      await app.click()
      await app.expectStyle('button', 'order', '1')
      await app.replace('Kid.vue', 'order: 1', 'order: 2')
      await app.expectStyle('button', 'order', '2')
      await app.replace('Kid.vue', 'count {{', 'kid {{')
      expect(await app.text('button')).toBe('kid 1')
    },
  )
})
