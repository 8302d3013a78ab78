// The ways to build a project again. Each takes `(project, config)` and gives `{ rebuild, stop }`, where
// `rebuild(files)` saves the files, requires the result to equal a clean build's, and returns it.
const { EventEmitter, once } = require('node:events')
const fs = require('node:fs')
const path = require('node:path')
const { setTimeout: sleep } = require('node:timers/promises')
const { eachMapping, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, hosts, versions } = require('../harness')
const { load } = require('../harness/versions')

const vue = load(require.resolve('sfcloom/rollup'))

/** How long a watcher may stay stale before the test shows the difference. A test that passes never waits for it. */
const PATIENCE_MS = 30_000

// Rollup's cache remembers where an import led, so it words a deleted file's error differently.
const tidyError = (error) =>
  error
    .split('\n    at ')[0]
    .replace(/^Could not (load|resolve) .*?([\w.]+)"? (from|\().*/s, 'No $2')
    .replace(/^\S+ "\.\/([\w.]+)" cannot be found\. Correct the path, or create or install.*/s, 'No $1')
// webpack tells apart two sources of one name by a hash, unless the first one's map came from its cache.
const tidyFile = (content) => String(content).replace(/("webpack:[^"]+)\?[\da-f]{4}"/g, '$1"')

/** From its cache, an early webpack 5 leaves out a source that nothing maps to, and so numbers the others anew. */
function withoutUnusedSources(text) {
  const map = new TraceMap(text)
  const mappings = []
  eachMapping(map, (mapping) => mappings.push(mapping))
  const used = new Set(mappings.map(({ source }) => source))
  const contents = map.sourcesContent?.filter((_, index) => used.has(map.resolvedSources[index])).sort()
  return JSON.stringify({ mappings, contents })
}

function tidy(name, content) {
  const isOldMap =
    name.endsWith('.map') && content.includes('"webpack:') && !versions.isAtLeast('webpack', '5.65')
  return isOldMap ? withoutUnusedSources(tidyFile(content)) : tidyFile(content)
}

function comparable({ errors, files }) {
  // What a failed build leaves behind is of no use to anyone.
  if (errors.length > 0) return { errors: errors.map(tidyError).sort() }
  return {
    files: Object.fromEntries(Object.entries(files).map(([name, content]) => [name, tidy(name, content)])),
  }
}

async function cleanBuild(host, project, config) {
  return comparable(await attempt(host, project, { ...config, options: { ...config.options, cache: false } }))
}

function isSame(actual, wanted) {
  try {
    expect(actual).toEqual(wanted)
    return true
  } catch {
    return false
  }
}

/** Both bundlers start to watch a file some time after the build, and can miss a change that comes sooner. */
async function saveAgain(project, files, before) {
  const deleted = Object.keys(files).filter((name) => files[name] === null && before[name])
  if (deleted.length > 0) {
    project.write(Object.fromEntries(deleted.map((name) => [name, before[name]])))
    await sleep(200)
  }
  project.write(files)
  // A folder that came too soon is found at the next change to the one above it.
  const now = new Date()
  for (const name of Object.keys(files)) {
    for (let folder = path.dirname(name); folder !== '.'; folder = path.dirname(folder))
      fs.utimesSync(project.path(path.dirname(folder)), now, now)
  }
}

function saveComponents({ root }) {
  for (const name of fs.readdirSync(root, { recursive: true }).filter((each) => each.endsWith('.vue')))
    fs.writeFileSync(path.join(root, name), fs.readFileSync(path.join(root, name)))
}

function watching(host) {
  return (project, config) => {
    const builds = new EventEmitter()
    let latest
    const stop = require(`../harness/${host}`).watch(project, config, (result) => {
      latest = comparable(result)
      builds.emit('done')
    })
    const nextBuild = (ms) => once(builds, 'done', { signal: AbortSignal.timeout(ms) }).catch(() => {})

    async function rebuild(files = {}) {
      const existing = Object.keys(files).filter((name) => fs.existsSync(project.path(name)))
      const before = Object.fromEntries(existing.map((name) => [name, fs.readFileSync(project.path(name))]))
      // After a failed build, an older Rollup reads a folder for one of its missing paths alone, whichever it
      // got to first. The docs give this way out.
      const mayBeMissed =
        host === 'rollup' &&
        versions.awaitsOnePathPerFolder &&
        latest?.errors &&
        existing.length < Object.keys(files).length
      project.write(files)
      const wanted = await cleanBuild(host, project, config)
      const deadline = Date.now() + PATIENCE_MS
      while (!isSame(latest, wanted) && Date.now() < deadline) {
        if (await nextBuild(1000)) continue
        await saveAgain(project, files, before)
        if (mayBeMissed) saveComponents(project)
      }
      expect(latest).toEqual(wanted)
      return wanted
    }
    return { rebuild, stop }
  }
}

function withRollupCache(keepsPlugin) {
  return (project, config) => {
    const plugin = keepsPlugin
      ? vue({ root: project.root, isProduction: config.mode === 'production' })
      : undefined
    let cache
    async function rebuild(files = {}) {
      project.write(files)
      const result = await attempt('rollup', project, {
        ...config,
        plugin,
        rollup: (input) => ({ ...(config.rollup?.(input, project) ?? input), cache }),
      })
      cache = result.cache ?? cache
      const wanted = await cleanBuild('rollup', project, config)
      expect(comparable(result)).toEqual(wanted)
      return wanted
    }
    return { rebuild, stop() {} }
  }
}

const watchers = hosts.map((host) => [`${host === 'rollup' ? 'Rollup' : host}'s watch`, watching(host)])
const rollupCaches = [
  ["Rollup's cache and the same plugin", withRollupCache(true)],
  ["Rollup's cache and a new plugin", withRollupCache(false)],
]
const rebuilders = [...watchers, ...(hosts.includes('rollup') ? rollupCaches : [])]

module.exports = { rebuilders, watchers, cleanBuild, comparable }
