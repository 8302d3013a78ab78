const { effectScope, nextTick, ref } = require('vue')
const { dittoRef } = require('sfcloom/ditto')

const FLUSHES = ['pre', 'post', 'sync']
const CALLBACKS = ['onCreated', 'onChildrenCreated', 'onUpdated', 'onChildrenUpdated']

/** Mirrors `data`, gives each node a `$serial` of its own, and logs every callback. */
function mirror(data, options = {}) {
  const original = options.original ?? ref(data)
  const log = []
  let serial = 0
  const logging = (name) => (node) => {
    if (name === 'onCreated') node.ditto.$serial = ++serial
    log.push(`${name} /${node.path.map(String).join('/')}`)
    options[name]?.(node)
  }
  const scope = effectScope()
  const ditto = scope.run(() =>
    dittoRef({
      ...options,
      ...Object.fromEntries(CALLBACKS.map((name) => [name, logging(name)])),
      original,
      metaKeys: ['$serial', ...(options.metaKeys ?? [])],
    }),
  )
  const creationLog = log.splice(0)
  /** Makes a change, waits only if the flush mode needs it, and gives the callbacks that ran. */
  async function change(mutate) {
    log.length = 0
    mutate(original.value)
    if (options.flush !== 'sync') await nextTick()
    return [...log]
  }
  return { original, ditto, scope, log, creationLog, change }
}

/** The keys and holes of data or of a mirror, without values and metadata. */
function shapeOf(value) {
  if (Array.isArray(value)) return Array.from(value, (item, i) => (i in value ? shapeOf(item) : 'hole'))
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : []
  return { keys: entries.filter(([key]) => key !== '$serial').map(([key, child]) => [key, shapeOf(child)]) }
}

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `row ${id}` }))
const serials = (list) => list.map((node) => node.$serial)

module.exports = { FLUSHES, mirror, rows, serials, shapeOf }
