const { hosts, mount } = require('../harness')

describe.each(hosts)('lang="sass" on %s', (host) => {
  test.each([
    ['indented', '\n$a: 1px\np\n  top: #{$a}\n'],
    ['indented, with a brace in a comment and a string', '\n// {\np\n  top: 1px\n  content: "{"\n'],
    ['indented as a whole', '\n    $a: 1px\n\n    p\n      top: $a\n  '],
    ['indented as a whole, with tabs', '\r\n\tp\r\n\t\ttop: 1px\r\n'],
    ['written with braces', '\n  $a: 1px;\n  p { top: $a; }\n'],
    ['nothing but SCSS statements', '@use "./theme" with (\n  $a: 1px\n);'],
  ])('may be %s', async (_, content) => {
    const page = await mount(host, {
      'App.vue': `<template><p /></template>\n<style lang="sass" scoped>${content}</style>`,
      'theme.scss': '$a: 0 !default; p { top: $a }',
    })
    expect(page.style('p', 'top')).toBe('1px')
  })
})
