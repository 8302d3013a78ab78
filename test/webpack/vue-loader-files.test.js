// Tools and configs import these by vue-loader's file names, with the extension or without.
const sfcloom = require('sfcloom')

describe.each(['', '.js'])('with the ending "%s"', (ending) => {
  test('dist/index is the loader', () => {
    expect(require(`sfcloom/dist/index${ending}`)).toBe(sfcloom)
  })

  test.each(['plugin', 'pluginWebpack4', 'pluginWebpack5'])(
    'dist/%s has the plugin as its default',
    (name) => {
      expect(require(`sfcloom/dist/${name}${ending}`).default).toBe(sfcloom.VueLoaderPlugin)
    },
  )
})
