const { attempt, describeOn } = require('../harness')

describeOn('webpack')("an option that is not the loader's", () => {
  test.each([
    [{ postcssPlugins: [] }, /`postcssPlugins` is for Rollup alone.*postcss-loader/],
    [{ preprocessOptions: {} }, /`preprocessOptions` is for Rollup alone/],
    [{ appendTsSuffixTo: [/\.vue$/] }, /`appendTsSuffixTo` is ts-loader's.*can go/],
    [{ transformToRequire: {} }, /`transformToRequire` .*Vue 2.*can go.*`transformAssetUrls`/],
  ])('is an error that says whose it is: %j', async (options, message) => {
    const { errors, warnings } = await attempt(
      'webpack',
      { 'App.vue': '<template><p /></template>' },
      { options },
    )
    expect([errors, warnings]).toEqual([[expect.stringMatching(message)], []])
  })
})
