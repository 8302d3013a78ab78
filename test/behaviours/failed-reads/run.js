// node run.js <host> <root> <seed> <cases>: builds with one fault after another, and prints what was wrong.
const { withFault } = require('./inject')
const fs = require('node:fs')
const path = require('node:path')
const fc = require('fast-check')
const { versions } = require('../../harness/versions')
const builders = require('./builders')
const { original, edited } = require('./files')

const [host, root, seed, cases] = process.argv.slice(2)
const project = { root, path: (name) => path.join(root, name) }
const write = (name, files) => fs.writeFileSync(project.path(name), files[name])
const observe = (build, fault) => withFault(root + path.sep, fault, build)

const cleanBuilds = new Map()
/** With no cache, of the project with at most one file edited. */
async function clean(mode, name) {
  const key = `${mode} ${name}`
  if (!cleanBuilds.has(key)) {
    if (name) write(name, edited)
    const result = await observe(await builders[host](project, { mode, cache: false }))
    if (result.errors.length > 0) throw new Error(result.errors.join('\n'))
    if (name) write(name, original)
    cleanBuilds.set(key, result)
  }
  return cleanBuilds.get(key)
}

/** Each call of a clean build that is about one of the sources, and which of its kind it is. */
async function callsOf(mode) {
  // webpack's own resolver and snapshots take a failed `stat` for a missing file, and remember that.
  const isWebpacks = (call) => host === 'webpack' && call.startsWith('stat ')
  const calls = (await clean(mode)).calls.filter((call) => !isWebpacks(call)).sort()
  return calls.flatMap((call, index) => {
    const name = Object.keys(original).find((each) => call.replace(/^\w+ (~\/)?/, '') === each)
    return name ? { mode, name, call, nth: index - calls.indexOf(call) + 1 } : []
  })
}

async function tryOut({ mode, name, call, nth, how, isWarm, isEdited }) {
  const [before, after] = [(await clean(mode)).output, (await clean(mode, name)).output]
  fs.rmSync(project.path('node_modules'), { recursive: true, force: true })
  const start = () => builders[host](project, { mode, cache: true })
  if (isWarm) await (await start())()
  const build = await start()
  const change = { deleted: () => fs.rmSync(project.path(name)), replaced: () => write(name, edited) }[how]
  const { errors, output, isMet } = await observe(build, { call, nth, how, change })

  const faults = []
  const stem = path.parse(name).name.replace(/^_|index/, '')
  const names = (error) => error.includes(how) || error.includes(stem)
  const rights = [before, how === 'replaced' && after]
  let isRight = errors.length > 0 ? errors.some(names) : rights.includes(output)
  if (!isRight && how === 'deleted') {
    // A file that went before the build first looked for it leaves a project without that file.
    const without = await (await builders[host](project, { mode, cache: false }))()
    isRight = without.output === output && without.errors.join() === errors.join()
  }
  if (!isRight) faults.push(errors.join('\n') || 'The build is wrong, and has no error.')

  isEdited ||= how === 'replaced'
  if (change || isEdited) write(name, isEdited ? edited : original)
  // Outside watch, a compiler of Rspack's sees no edit to any file.
  const same = host === 'webpack' && versions.isRspack && isEdited ? {} : { same: build }
  for (const [which, next] of Object.entries({ ...same, new: await start() })) {
    const again = await next()
    if (again.errors.length > 0 || again.output !== (isEdited ? after : before))
      faults.push(`The next build of the ${which} instance is not a clean one. ${again.errors.join('\n')}`)
  }
  write(name, original)
  return { faults, isMet, hasFailed: errors.length > 0 }
}

async function main() {
  const calls = [...(await callsOf('development')), ...(await callsOf('production'))]
  const faults = fc.record({
    at: fc.noBias(fc.constantFrom(...calls)),
    how: fc.noBias(fc.constantFrom('EACCES', 'EMFILE', 'deleted', 'replaced')),
    isWarm: fc.boolean(),
    isEdited: fc.boolean(),
  })
  const results = []
  for (const { at, ...rest } of fc.sample(faults, { seed: Number(seed), numRuns: Number(cases) }))
    results.push({ ...at, ...rest, ...(await tryOut({ ...at, ...rest })) })
  process.stdout.write(JSON.stringify(results))
}

main()
