// Makes one of the file system's calls go wrong. It must be loaded first, since bundlers keep copies of `fs`.
const fs = require('node:fs')

const CALLS = { readFile: 'read', stat: 'stat', lstat: 'stat', realpath: 'stat', readdir: 'stat' }
const MEANINGS = { EACCES: 'permission denied', EMFILE: 'too many open files' }

let watched

/** Throws, or changes the file, if the fault that is set has come due. */
function meet(kind, target) {
  if (!watched || !String(target).startsWith(watched.prefix)) return
  const { calls, fault } = watched
  const call = `${kind} ${String(target).slice(watched.prefix.length)}`
  calls.push(call)
  if (call !== fault?.call) return
  const count = calls.filter((each) => each === call).length
  if (count < fault.nth || (count > fault.nth && fault.how !== 'EACCES')) return
  watched.isMet = true
  if (fault.change) return fault.change()
  const error = new Error(`${fault.how}: ${MEANINGS[fault.how]}, ${kind} '${target}'`)
  throw Object.assign(error, { code: fault.how, path: target })
}

for (const [name, kind] of Object.entries(CALLS)) {
  const { [name]: withCallback, [`${name}Sync`]: sync } = fs
  const promised = fs.promises[name]
  fs[`${name}Sync`] = Object.assign(
    (target, ...rest) => (meet(`${kind}Sync`, target), sync(target, ...rest)),
    sync,
  )
  fs.promises[name] = async (target, ...rest) => (meet(kind, target), promised(target, ...rest))
  fs[name] = Object.assign((target, ...rest) => {
    try {
      meet(kind, target)
    } catch (error) {
      return process.nextTick(rest.at(-1), error)
    }
    return withCallback(target, ...rest)
  }, withCallback)
}
require('node:module').syncBuiltinESMExports()

/** Runs `work`, and gives its result with the calls that it made under `prefix`. */
async function withFault(prefix, fault, work) {
  const own = (watched = { prefix, fault, calls: [] })
  try {
    return { ...(await work()), calls: own.calls, isMet: Boolean(own.isMet) }
  } finally {
    watched = undefined
  }
}

/** For a bundler's resolver to call. */
const resolving = (specifier) => watched && meet('resolve', watched.prefix + specifier)

module.exports = { withFault, resolving }
