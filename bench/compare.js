// Builds two real libraries with both hosts in both modes, and fails unless every component has the props and
// the server-rendered HTML that it has when vue-loader builds it.
const inputs = require('./inputs')
const { buildAlone, differences, render } = require('./jobs')

function compare(name) {
  const root = inputs[name]()
  for (const mode of ['development', 'production']) {
    const peer = { host: 'webpack', tool: 'peer', root, mode, server: true }
    const peerCost = buildAlone(peer)
    const expected = render(peer)
    const rendered = Object.values(expected).filter((result) => 'html' in result).length
    console.log(
      `${name}, ${mode}: ${Object.keys(expected).length} components, of which ${rendered} render with no more set-up`,
    )
    if (rendered === 0) process.exitCode = 1

    for (const host of ['webpack', 'rollup']) {
      const job = { ...peer, host, tool: 'sfcloom' }
      const cost = buildAlone(job)
      const actual = render(job)
      const different = differences(expected, actual)
      const ratios = ['wall', 'memory'].map((key) => `${key} ${(cost[key] / peerCost[key]).toFixed(2)}`)
      console.log(
        `  ${host}: ${different.length} differ${host === 'webpack' ? ` (÷ vue-loader: ${ratios.join(', ')})` : ''}`,
      )
      for (const each of different.slice(0, 5))
        console.log(each, { expected: expected[each], actual: actual[each] })
      if (different.length > 0) process.exitCode = 1
    }
  }
}

compare('reka-ui')
compare('primevue')
