import { isReactive, isShallow, reactive, toRaw } from 'vue'

export type Key = string | number | symbol
export type Id = string | number
export type ValueKind = 'leaf' | 'object' | 'array'
export type Container = Record<Key, unknown>

/** Stands for a missing key or a hole, which `undefined` cannot. */
export const ABSENT = Symbol('absent')

export function kindOf(value: unknown): ValueKind {
  if (Array.isArray(value)) return 'array'
  if (typeof value !== 'object' || value === null) return 'leaf'
  // The prototype is not compared with `Object.prototype`, since an object from another frame has its own.
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null ? 'object' : 'leaf'
}

export function isSame(a: unknown, b: unknown): boolean {
  return Object.is(toRaw(a), toRaw(b))
}

export function idOf(item: unknown): Id | undefined {
  if (typeof item !== 'object' || item === null) return undefined
  const { id } = item as Container
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

export function keysOf(object: Container): Key[] {
  return Reflect.ownKeys(object).filter((key) => hasKey(object, key))
}

/** Reads an own key, or gives `ABSENT`. Either way, the running effect hears of a change to that key. */
export function readKey(container: Container, key: Key): unknown {
  if (!(key in container) || !hasKey(container, key)) return ABSENT
  if (key !== '__proto__' && key !== 'hasOwnProperty') return container[key]
  // Vue's proxies answer for `__proto__` and `hasOwnProperty` themselves, and hide the data's values.
  const value = toRaw(container)[key]
  const isDeep = isReactive(container) && !isShallow(container)
  return isDeep && kindOf(value) !== 'leaf' ? reactive(value as object) : value
}

function hasKey(container: Container, key: Key): boolean {
  return Object.prototype.propertyIsEnumerable.call(toRaw(container), key)
}
