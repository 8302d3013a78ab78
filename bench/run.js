// npm run bench -- [--runs 5] [--only text] [--scale]
const os = require('node:os')
const { parseArgs } = require('node:util')
const inputs = require('./inputs')
const { build, bundleSize, differences, precompile, render } = require('./jobs')

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    scale: { type: 'boolean' },
  },
})

const app = { input: 'app', host: 'webpack', mode: 'development' }
const library = { input: 'reka-ui', mode: 'production' }
const BUILDS = {
  'webpack, the app, development, cold': { ...app, target: 0.75 },
  'webpack, reka-ui, production, cold': { ...library, host: 'webpack', target: 0.7 },
  'webpack, reka-ui, production, run again': { ...library, host: 'webpack', warm: true, target: 0.55 },
  'webpack, the app, rebuild after a template edit': { ...app, edit: 'src/Part500.vue', target: 0.7 },
  'Rollup, reka-ui, production, cold': { ...library, host: 'rollup', target: 0.85 },
  'Rollup, reka-ui, production, run again': { ...library, host: 'rollup', warm: true, target: 0.65 },
}

const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1]

/** Runs the jobs in turn, so that a slow spell of the machine falls on all alike. */
function measure(jobs) {
  const runs = Array.from({ length: Number(flags.runs) }, () => jobs.map(build))
  return jobs.map((_, index) =>
    Object.fromEntries(
      ['wall', 'cpu', 'memory'].map((key) => [key, median(runs.map((run) => run[index][key]))]),
    ),
  )
}

function jobsFor(settings, root, tools) {
  return tools.map((tool) =>
    tool === 'floor'
      ? {
          ...settings,
          tool,
          root: precompile({ ...settings, root }),
          edit: settings.edit && `${settings.edit}.template.ts`,
        }
      : { ...settings, tool, root },
  )
}

function compareWithPeer(title, settings) {
  const jobs = jobsFor(settings, inputs[settings.input](), ['peer', 'sfcloom', 'floor'])
  if (settings.warm) build(jobs[1])
  const costs = measure(jobs)
  // unplugin-vue has scope ids of its own.
  const rendered = jobs.map((job) => JSON.parse(JSON.stringify(render(job)).replace(/data-v-\w+/g, 'data-v')))
  const different = differences(rendered[0], rendered[1])
  if (different.length > 0) throw new Error(`${title}: these render differently: ${different.join(', ')}`)

  console.log(`\n${title} (target ${settings.target})`)
  const rows = jobs.map((job, index) => {
    const figures = { ...costs[index], size: bundleSize(job) / 1024 }
    const peer = { ...costs[0], size: bundleSize(jobs[0]) / 1024 }
    const cell = (key, digits) => `${figures[key].toFixed(digits)} (${(figures[key] / peer[key]).toFixed(2)})`
    return [
      job.tool,
      {
        'wall s': cell('wall', 2),
        'CPU s': cell('cpu', 2),
        'peak MB': cell('memory', 0),
        'bundle kB': cell('size', 0),
      },
    ]
  })
  console.table(Object.fromEntries(rows))
}

function compareGrowth() {
  const [small, large] = [300, 3000].map((size) =>
    measure(jobsFor(app, inputs.app(size), ['sfcloom', 'floor'])),
  )
  console.log('\nwebpack, the app, development, cold: 3,000 components ÷ 300')
  const growth = (index) =>
    Object.fromEntries(
      ['wall', 'memory'].map((key) => [key, (large[index][key] / small[index][key]).toFixed(2)]),
    )
  console.table({ sfcloom: growth(0), floor: growth(1) })
}

console.log(
  `${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}. Medians of ${flags.runs}, and (÷ peer).`,
)
if (flags.scale) compareGrowth()
else
  for (const [title, settings] of Object.entries(BUILDS))
    if (title.includes(flags.only)) compareWithPeer(title, settings)
