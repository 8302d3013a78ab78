const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const { outputFolder } = require('./configs')
const { mean } = require('./statistics')
const { now, runInTurns } = require('./turns')

function command(script, argument, { root, mode, share }) {
  const args = ['--max-old-space-size=8192', path.join(__dirname, script), argument]
  return { args, options: { cwd: root, env: { ...process.env, NODE_ENV: mode } }, share }
}

function inFreshProcess(script, argument, job) {
  const { args, options } = command(script, argument, job)
  return JSON.parse(execFileSync(process.execPath, args, { ...options, maxBuffer: 1 << 28 }))
}

/**
 * Runs jobs in turns, so each needs a root of its own. Gives `{ wall, cpu, memory }` for each, in seconds and
 * megabytes. The compile cache is kept only for a `warm` job.
 */
async function build(jobs) {
  jobs.forEach(clean)
  const results = await runInTurns(jobs.map((job) => command('build-once.js', JSON.stringify(job), job)))
  return results.map(({ printed, ranBetween }) => costOf(JSON.parse(printed), ranBetween))
}

/** As `build`, for one job. It needs no turns, and so none of POSIX's signals. */
function buildAlone(job) {
  clean(job)
  const started = now()
  const printed = inFreshProcess('build-once.js', JSON.stringify(job), job)
  return costOf(printed, (from, to) => to - Math.max(from, started))
}

function clean(job) {
  if (!job.warm) fs.rmSync(path.join(job.root, 'node_modules'), { recursive: true, force: true })
  fs.rmSync(outputFolder(job), { recursive: true, force: true })
}

function costOf({ spans, memory }, ranBetween) {
  const wall = mean(spans.map(({ from, to }) => ranBetween(from, to)))
  return { wall, cpu: mean(spans.map(({ cpu }) => cpu)), memory }
}

function render(job) {
  return inFreshProcess('render.js', path.join(outputFolder(job), 'main.js'), job)
}

/** Gives the folder of a copy whose components are compiled already. */
function precompile(job) {
  return inFreshProcess('floor.js', JSON.stringify(job), job)
}

/** The names of the components that differ between two renderings. */
function differences(expected, actual) {
  const names = new Set([...Object.keys(expected), ...Object.keys(actual)])
  return [...names].filter((name) => JSON.stringify(expected[name]) !== JSON.stringify(actual[name]))
}

function outputOf(job) {
  const folder = outputFolder(job)
  return fs.readdirSync(folder).map((name) => ({ name, bytes: fs.readFileSync(path.join(folder, name)) }))
}

/** The bytes of all chunks and style sheets. */
function bundleSize(job) {
  const sent = outputOf(job).filter(({ name }) => /(?<!hot-update)\.(js|css)$/.test(name))
  return sent.reduce((sum, { bytes }) => sum + bytes.length, 0)
}

/** How many sources the output's maps hold, and how many of those are components as they were written. */
function mapped(job) {
  const maps = outputOf(job).flatMap(({ name, bytes }) =>
    name.endsWith('.map')
      ? [String(bytes)]
      : Array.from(String(bytes).matchAll(/sourceMappingURL=data:[^,]*,([\w+/=]+)/g), ([, data]) =>
          atob(data),
        ),
  )
  const sources = maps.flatMap((map) => JSON.parse(map).sourcesContent ?? [])
  const components = new Set(sources.filter((text) => /^<script.*^<\/template>/ms.test(text)))
  return { sources: sources.length, components: components.size }
}

module.exports = { build, buildAlone, precompile, render, differences, bundleSize, mapped }
