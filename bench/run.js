// npm run bench -- [--runs 10] [--only pattern] [--scale]
const fs = require('node:fs')
const os = require('node:os')
const { parseArgs } = require('node:util')
const inputs = require('./inputs')
const { build, buildAlone, bundleSize, differences, mapped, precompile, render } = require('./jobs')
const { median, pairedRatio } = require('./statistics')

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '10' },
    only: { type: 'string', default: '' },
    scale: { type: 'boolean' },
  },
})

const app = { input: 'app', host: 'webpack', mode: 'development' }
const served = { ...app, hot: true, maps: 'eval-cheap-module-source-map' }
const library = { input: 'reka-ui', mode: 'production' }
const BUILDS = {
  'webpack, the app, development': { ...app, target: 0.75 },
  'webpack, the app, hot reload and maps': { ...served, target: 0.75 },
  'webpack, the app, rebuild after a template edit': { ...served, edit: 'src/Part500.vue', target: 0.65 },
  'webpack, reka-ui, production': { ...library, host: 'webpack', target: 0.7 },
  'webpack, reka-ui, production, maps': { ...library, host: 'webpack', maps: 'source-map', target: 0.8 },
  'webpack, zod props, development': {
    ...app,
    input: 'zod',
    peerLoader: './complex-types-loader.js',
    target: 0.8,
  },
  'Rollup, reka-ui, production': { ...library, host: 'rollup', target: 0.85 },
  'Rollup, reka-ui, production, maps': { ...library, host: 'rollup', maps: true, target: 0.9 },
  'Rspack, the app, development': { ...app, host: 'rspack', target: 0.9 },
  'Rspack, reka-ui, production': { ...library, host: 'rspack', target: 0.9 },
}

/** Gives each job's costs, one per round. Every other round goes backwards, so that no job always follows another. */
async function measure(jobs) {
  const costs = Object.fromEntries(Object.keys(jobs).map((name) => [name, { wall: [], cpu: [], memory: [] }]))
  const names = Object.keys(jobs)
  for (let round = 0; round < Number(flags.runs); round++, names.reverse()) {
    const lastTimes = names.map((name) => costs[name].wall.at(-1) ?? 1)
    const shareOf = (index) => lastTimes[index] / Math.max(...lastTimes)
    const results = await build(names.map((name, index) => ({ ...jobs[name], share: shareOf(index) })))
    for (const [index, name] of names.entries())
      for (const [key, value] of Object.entries(results[index])) costs[name][key].push(value)
  }
  return costs
}

function copyOf(root, name) {
  const copy = `${root}-${name}`
  fs.rmSync(copy, { recursive: true, force: true })
  fs.cpSync(root, copy, { recursive: true })
  return copy
}

function jobsFor(settings, root) {
  const jobOf = (tool, name = tool) => ({ ...settings, tool, root: copyOf(root, name) })
  const jobs = { peer: jobOf('peer'), sfcloom: jobOf('sfcloom') }
  const edit = settings.edit && `${settings.edit}.template.ts`
  return { ...jobs, floor: { ...settings, tool: 'floor', root: precompile({ ...settings, root }), edit } }
}

function checkSameWork(title, { peer, sfcloom }) {
  // unplugin-vue has scope ids of its own.
  const rendered = (job) => JSON.parse(JSON.stringify(render(job)).replace(/data-v-\w+/g, 'data-v'))
  const different = differences(rendered(peer), rendered(sfcloom))
  if (different.length > 0) throw new Error(`${title}: these render differently: ${different.join(', ')}`)
  // Behind esbuild-loader, vue-loader's maps end at the compiled TypeScript, so it may have fewer components.
  const [theirs, ours] = [peer, sfcloom].map(mapped)
  const hasMapsAsAsked = [theirs.sources, ours.components].every((count) => count > 0 === Boolean(peer.maps))
  if (!hasMapsAsAsked || ours.components < theirs.components)
    throw new Error(`${title}: the maps differ: ${JSON.stringify({ peer: theirs, sfcloom: ours })}`)
}

function share(ours, theirs) {
  const { ratio, margin } = pairedRatio(ours, theirs)
  return ratio.toFixed(2) + (margin ? ` ± ${margin.toFixed(2)}` : '')
}

async function compareWithPeer(title, settings) {
  const root = inputs[settings.input]()
  const jobs = jobsFor(settings, root)
  if (!settings.edit)
    buildAlone((jobs['run again'] = { ...jobs.sfcloom, root: copyOf(root, 'again'), warm: true }))
  const costs = await measure(jobs)
  checkSameWork(title, jobs)
  const row = ([name, { wall, cpu, memory }]) => [
    name,
    {
      'wall s': Number(median(wall).toFixed(2)),
      '÷ peer': share(wall, costs.peer.wall),
      '÷ floor': share(wall, costs.floor.wall),
      'CPU ÷ peer': share(cpu, costs.peer.cpu),
      'peak MB': Math.round(median(memory)),
      'bundle kB': Math.round(bundleSize(jobs[name]) / 1024),
    },
  ]
  console.log(`\n${title} (target ${settings.target})`)
  console.table(Object.fromEntries(Object.entries(costs).map(row)))
}

async function compareGrowth() {
  const jobs = {}
  for (const size of [300, 3000]) {
    const { sfcloom, floor } = jobsFor(app, inputs.app(size))
    Object.assign(jobs, { [`sfcloom ${size}`]: sfcloom, [`floor ${size}`]: floor })
  }
  const costs = await measure(jobs)
  const growth = (name) => ({
    wall: share(costs[`${name} 3000`].wall, costs[`${name} 300`].wall),
    memory: share(costs[`${name} 3000`].memory, costs[`${name} 300`].memory),
  })
  console.log('\nwebpack, the app, development: 3,000 components ÷ 300')
  console.table({ sfcloom: growth('sfcloom'), floor: growth('floor') })
}

async function main() {
  console.log(
    `${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}. ` +
      `${flags.runs} rounds: medians, and the means of paired ratios with their 95% intervals.`,
  )
  if (flags.scale) return compareGrowth()
  for (const [title, settings] of Object.entries(BUILDS))
    if (new RegExp(flags.only).test(title)) await compareWithPeer(title, settings)
}

// So that the builds which are waiting for their turn are ended too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))
main()
