// Runs one job in this process, and prints what it cost.
const fs = require('node:fs')
const path = require('node:path')
const { rollupConfig, webpackCompiler } = require('./configs')

const job = JSON.parse(process.argv[2])
const REBUILDS = 5

function cost(since = { wall: 0, cpu: 0 }) {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
  const cpu = (userCPUTime + systemCPUTime) / 1e6
  return { wall: performance.now() / 1000 - since.wall, cpu: cpu - since.cpu, memory: maxRSS / 1024 }
}

function check(error, stats) {
  if (error) throw error
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
}

function withWebpack() {
  return new Promise((resolve) =>
    webpackCompiler(job).run((error, stats) => resolve(check(error, stats) ?? cost())),
  )
}

/** The median of several rebuilds, each timed from when the watcher has noticed the edit. */
function rebuildWithWebpack() {
  const file = path.join(job.root, job.edit)
  const original = fs.readFileSync(file, 'utf8')
  const compiler = webpackCompiler(job)
  const costs = []
  let start
  let edits = 0
  compiler.hooks.watchRun.tap('bench', () => void (start = compiler.modifiedFiles?.has(file) && cost()))
  return new Promise((resolve) => {
    const watching = compiler.watch({}, (error, stats) => {
      check(error, stats)
      if (start && costs.length < edits) costs.push(cost(start))
      if (costs.length < edits) return
      if (edits++ < REBUILDS)
        return void setTimeout(() => fs.writeFileSync(file, original.replace('Few', `Few ${edits}`)), 300)
      watching.close(() => {
        fs.writeFileSync(file, original)
        resolve({ ...costs.sort((a, b) => a.wall - b.wall)[REBUILDS >> 1], memory: cost().memory })
      })
    })
  })
}

async function withRollup() {
  const config = rollupConfig(job)
  const bundle = await require('rollup').rollup(config)
  await bundle.write(config.output)
  await bundle.close()
  return cost()
}

const run = job.host === 'rollup' ? withRollup : job.edit ? rebuildWithWebpack : withWebpack
run().then((result) => console.log(JSON.stringify(result)))
