import type { Id, Key } from './values.js'

export function duplicateId(id: Id, first: Key[], second: Key[]): string {
  return (
    `dittoRef: duplicate id ${typeof id === 'string' ? JSON.stringify(id) : id} at ${spell(first)} and ` +
    `${spell(second)}. Give each item of an array a unique id.`
  )
}

export function cycle(path: Key[], ancestor: Key[]): string {
  return (
    `dittoRef: cyclic data: ${spell(path)} refers back to ${spell(ancestor)}, which contains it. ` +
    'Break the cycle, for example by storing an id in place of the object.'
  )
}

export function metaKeyInData(path: Key[]): string {
  return (
    `dittoRef: ${spell(path)} is not mirrored, because its key is one of metaKeys. ` +
    'Give the metadata a name that the data does not use, such as one that starts with $.'
  )
}

export function endlessUpdates(path: Key[]): string {
  return (
    `dittoRef: a callback keeps changing ${spell(path)}, so the mirror cannot catch up. ` +
    'Write to the original only when its value needs to change.'
  )
}

function spell(path: Key[]): string {
  const steps = path.map((key) => {
    if (typeof key !== 'string') return `[${String(key)}]`
    return /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`
  })
  return `original.value${steps.join('')}`
}
