const { describeOn, modes, mount, versions } = require('../harness')

const hasOwnCss = versions.isRspack || versions.isAtLeast('webpack', '5.114')
const ownCss = (generator) => ({
  css: 'none',
  webpack: (all) => void (all.experiments = { css: true }),
  rules: [
    { test: /\.css$/, generator, ...(versions.isRspack && { type: 'css/auto' }) },
    { test: /\.scss$/, type: 'css/auto', loader: 'sass-loader', generator },
  ],
})
const cssLoader = (options, css) => ({
  css,
  webpack(all) {
    for (const { use } of all.module.rules)
      if (use?.[1] === 'css-loader') use[1] = { loader: 'css-loader', options }
  },
})
const likeVueCli = {
  webpack({ module }) {
    module.rules = module.rules.map((rule) => {
      if (rule.use?.[1] !== 'css-loader') return rule
      const withModules = rule.use.with(1, {
        loader: 'css-loader',
        options: { modules: { auto: () => true } },
      })
      const oneOf = [
        { resourceQuery: /module/, use: withModules },
        { resourceQuery: /\?vue/, use: rule.use },
        { test: /\.module\.\w+$/, use: withModules },
      ]
      return { test: rule.test, oneOf }
    })
  },
}
const where = (condition, ...cases) => (condition ? cases : [])

describeOn('webpack').each(modes)('CSS modules, in %s', (mode) => {
  test.each([
    ['css-loader', {}],
    ['css-loader and a name with no hash', cssLoader({ modules: { localIdentName: '[name]__[local]' } })],
    ...where(versions.isDefault, [
      'css-loader and a salt',
      cssLoader({ modules: { localIdentHashSalt: 's' } }),
    ]),
    ...where(hasOwnCss, ["the bundler's own CSS", ownCss()]),
    ...where(hasOwnCss && !versions.isRspack, [
      'the same and a name with no hash',
      ownCss({ localIdentName: '[name]-[local]' }),
    ]),
  ])('of one component each have their own classes, under %s', async (_, config) => {
    const files = {
      'App.vue': `<template><p :class="light.box" /><i :class="dark.box" /><b :class="$style.box" /></template>
<style module="light">.box { top: 1px }</style><style module="dark" lang="scss">.box { top: 2px }</style>
<style module>.box { top: 3px }</style>`,
    }
    const page = await mount('webpack', files, { mode, ...config })
    expect(['p', 'i', 'b'].map((tag) => page.style(tag, 'top'))).toEqual(['1px', '2px', '3px'])
  })

  test.each([
    ['css-loader', {}],
    ['style-loader', { css: 'style-loader' }],
    ["Vue CLI's rules", likeVueCli],
    ['`auto: true`', cssLoader({ modules: { auto: true } })],
    ['a pattern in `auto`', cssLoader({ modules: { auto: /\.module\.\w+$/ } }, 'style-loader')],
    ...where(hasOwnCss, ["the bundler's own CSS", ownCss()]),
  ])('are not made of the plain styles in x.module.vue, under %s', async (_, config) => {
    const files = {
      'main.js': "export { default } from './x.module.vue'",
      'x.module.vue': `<template><p class="a b" :class="$style.c" /></template><style>.a { top: 1px }</style>
<style scoped lang="scss">.b { left: 2px }</style><style module>.c { right: 3px }</style>`,
    }
    const page = await mount('webpack', files, { mode, ...config })
    expect(['top', 'left', 'right'].map((side) => page.style('p', side))).toEqual(['1px', '2px', '3px'])
    expect(page.find('p').classList).not.toContain('c')
  })
})
