const { attempt, describeOn } = require('../harness')

// With style-loader such an error comes alone. Extracting CSS adds a second one, which would hide its loss.
describeOn('webpack')("a preprocessor's error fails the build", () => {
  test.each([
    ['Sass', '<template><p /></template><style lang="scss">p { top: $absent }</style>', 'Undefined variable'],
    ['Less', '<template><p /></template><style lang="less">p { top: @absent }</style>', 'is undefined'],
    ['Pug', '<template lang="pug">\ninclude absent.pug\n</template>', 'absent.pug'],
  ])('in %s', async (_, text, reason) => {
    const { errors } = await attempt('webpack', { 'App.vue': text }, { css: 'style-loader' })
    expect(errors.join('\n')).toContain(reason)
  })
})
