const { build, describeOn, versions } = require('../harness')

describeOn('webpack')('a style that is bundled with the scripts', () => {
  const files = {
    'App.vue': `<script>export default {}</script><!-- SECRET --><template><p /></template><docs>SECRET</docs>
<style scoped>p { top: 1px }</style><style lang="scss" module>// SECRET\n.a { top: 0 }</style>`,
  }
  const withLoader = (name, devtool, mode) => ({
    mode,
    css: 'style-loader',
    webpack(config) {
      for (const { use } of config.module.rules) if (use?.[0] === 'style-loader') use[0] = name
      config.devtool = devtool
    },
  })

  describe.each(['style-loader', 'vue-style-loader'])('by %s', (name) => {
    test.each([
      ['hidden-source-map', 'production'],
      ['source-map', 'production'],
      ['nosources-source-map', 'production'],
      ['hidden-source-map', 'development'],
    ])("does not bring its component's text, with %s in %s", async (devtool, mode) => {
      const { code } = await build('webpack', files, withLoader(name, devtool, mode))
      expect(code).toContain('top: 1px')
      expect(code).not.toMatch(/SECRET|<script>/)
    })
  })

  test('has that text in its map for development', async () => {
    const { code } = await build('webpack', files, withLoader('style-loader', 'source-map', 'development'))
    expect(code).toContain('<docs>SECRET')
  })

  ;(versions.isDefault ? test : test.skip)("by webpack's own CSS does not bring it either", async () => {
    const { code } = await build(
      'webpack',
      { 'App.vue': files['App.vue'].replace(/<style lang[^]*/, '') },
      {
        mode: 'production',
        css: 'none',
        webpack(config) {
          config.devtool = 'source-map'
          config.module.parser = { css: { exportType: 'style' } }
        },
      },
    )
    const maps = Array.from(code.matchAll(/base64,([\w+/=]+)/g), ([, text]) => atob(text))
    expect(code).toContain('top: 1px')
    expect(code + maps).not.toContain('SECRET')
  })
})
