import { reactive, toRaw } from 'vue'
import type { Container, Key, ValueKind } from './values.js'

const mirrors = new WeakSet<object>()

export function createMirror(kind: ValueKind): Container {
  const raw = kind === 'array' ? [] : {}
  mirrors.add(raw)
  return reactive(raw) as Container
}

/** Whether a value is a node of a mirror, as against metadata or data. */
export function isDitto(value: unknown): boolean {
  return mirrors.has(toRaw(value) as object)
}

export function putChild(mirror: Container, key: Key, child: Container): void {
  if (key !== '__proto__') {
    mirror[key] = child
    return
  }
  // With no prototype there is no `__proto__` setter, so the assignment makes a key, and Vue hears of it.
  const raw = toRaw(mirror)
  Object.setPrototypeOf(raw, null)
  mirror[key] = child
  Object.setPrototypeOf(raw, Object.prototype)
  // Vue does not make a value reactive when it is read as `__proto__`, so the proxy itself is stored.
  raw[key] = child
}

/** Puts the children of an object's mirror in the order of `keys`. */
export function orderChildren(mirror: Container, keys: Key[]): void {
  const raw = toRaw(mirror)
  const wanted = new Set(keys)
  const present = Reflect.ownKeys(raw).filter((key) => wanted.has(key))
  const firstMisplaced = present.findIndex((key, index) => key !== keys[index])
  if (firstMisplaced < 0) return
  for (const key of keys.slice(firstMisplaced)) {
    const child = reactive(raw[key] as Container)
    // Deleted behind Vue's back, so that no watcher finds the key missing.
    delete raw[key]
    putChild(mirror, key, child)
  }
}

/**
 * An object cannot turn into an array, so a value that does so gets a new mirror. Closures that callbacks
 * made still hold the old one, which therefore forwards its metadata from now on.
 */
export function handOverMetadata(from: Container, to: Container, metaKeys: ReadonlySet<Key>): void {
  const raw = toRaw(from)
  const forwarder = Object.create(Object.getPrototypeOf(raw))
  for (const key of metaKeys) {
    const descriptor = Object.getOwnPropertyDescriptor(raw, key)
    if (descriptor) Object.defineProperty(toRaw(to), key, descriptor)
    Object.defineProperty(forwarder, key, { get: () => to[key], set: (value) => (to[key] = value) })
  }
  Object.setPrototypeOf(raw, forwarder)
  // The keys are deleted through the proxy, so that whatever depends on them reads them again.
  for (const key of metaKeys) Reflect.deleteProperty(from, key)
}
