// Runs one job in this process, and prints when its work began and ended, and what it cost.
const fs = require('node:fs')
const path = require('node:path')
const { rollupConfig, webpackCompiler } = require('./configs')
const { now } = require('./turns')

const job = JSON.parse(process.argv[2])
const REBUILDS = 12

function moment() {
  const { userCPUTime, systemCPUTime } = process.resourceUsage()
  return { time: now(), cpu: (userCPUTime + systemCPUTime) / 1e6 }
}

/** Without `start`, from that of the process. */
function span(start = { time: 0, cpu: 0 }) {
  const { time, cpu } = moment()
  return { from: start.time, to: time, cpu: cpu - start.cpu }
}

function check(error, stats) {
  if (error) throw error
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
}

function withWebpack() {
  return new Promise((resolve) =>
    webpackCompiler(job).run((error, stats) => resolve(check(error, stats) ?? [span()])),
  )
}

/** Several rebuilds, each timed from when the watcher has noticed the edit. */
function rebuildWithWebpack() {
  const file = path.join(job.root, job.edit)
  const original = fs.readFileSync(file, 'utf8')
  const compiler = webpackCompiler(job)
  const spans = []
  let start
  let edits = 0
  compiler.hooks.watchRun.tap('bench', () => void (start = compiler.modifiedFiles?.has(file) && moment()))
  return new Promise((resolve) => {
    const watching = compiler.watch({}, (error, stats) => {
      check(error, stats)
      if (start && spans.length < edits) spans.push(span(start))
      if (spans.length < edits) return
      if (edits++ < REBUILDS)
        return void setTimeout(() => fs.writeFileSync(file, original.replace('Few', `Few ${edits}`)), 300)
      watching.close(() => {
        fs.writeFileSync(file, original)
        resolve(spans)
      })
    })
  })
}

async function withRollup() {
  const config = rollupConfig(job)
  const bundle = await require('rollup').rollup(config)
  await bundle.write(config.output)
  await bundle.close()
  return [span()]
}

const run = job.host === 'rollup' ? withRollup : job.edit ? rebuildWithWebpack : withWebpack
run().then((spans) => console.log(JSON.stringify({ spans, memory: process.resourceUsage().maxRSS / 1024 })))
