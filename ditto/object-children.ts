import { ChangeSensor } from './change-sensor.js'
import { metaKeyInData } from './messages.js'
import { orderChildren } from './mirror.js'
import type { Child, Children, Parent } from './parent-and-child.js'
import type { Refreshable } from './tree.js'
import { ABSENT, keysOf, readKey, type Container, type Key } from './values.js'

interface Property {
  readonly sensor: ChangeSensor<unknown>
  child?: Child
}

/** The children of a plain object, by key. Each key has a sensor, so a change costs only its own work. */
export class ObjectChildren implements Children, Refreshable {
  private readonly properties = new Map<Key, Property>()
  private readonly staleKeys = new Set<Key>()
  private readonly keysSensor: ChangeSensor<Key[]>
  private isKeyListStale = false
  private reportedClashes?: Set<Key>

  constructor(readonly node: Parent) {
    this.keysSensor = new ChangeSensor(
      node.tree.scope,
      () => keysOf(node.value as Container),
      () => {
        this.isKeyListStale = true
        node.tree.schedule(this)
      },
    )
  }

  refreshAll(): void {
    this.isKeyListStale = true
    for (const key of this.properties.keys()) this.staleKeys.add(key)
    this.refresh()
  }

  refresh(): void {
    const keys = this.isKeyListStale ? this.readKeys() : undefined
    const stale = new Set(this.staleKeys)
    this.isKeyListStale = false
    this.staleKeys.clear()
    for (const key of keys ?? []) if (!this.properties.has(key)) stale.add(key)
    for (const key of stale) this.refreshProperty(key)
    if (!keys) return
    orderChildren(
      this.node.mirror,
      keys.filter((key) => this.properties.has(key)),
    )
  }

  /** Takes the children off the mirror. */
  detach(): void {
    for (const key of this.properties.keys()) delete this.node.mirror[key]
  }

  stop(): Iterable<Property> {
    this.keysSensor.stop()
    for (const { sensor } of this.properties.values()) sensor.stop()
    this.isKeyListStale = false
    this.staleKeys.clear()
    return this.properties.values()
  }

  private readKeys(): Key[] {
    return this.keysSensor.read().filter((key) => {
      if (!this.node.tree.metaKeys.has(key)) return true
      if (!this.reportedClashes?.has(key)) console.warn(metaKeyInData([...this.node.path(), key]))
      ;(this.reportedClashes ??= new Set()).add(key)
      return false
    })
  }

  private refreshProperty(key: Key): void {
    const property = this.properties.get(key) ?? this.addProperty(key)
    const value = property.sensor.read()
    if (value === ABSENT) {
      this.properties.delete(key)
      property.sensor.stop()
      property.child?.dispose()
      delete this.node.mirror[key]
    } else if (property.child) {
      property.child.update(value)
    } else {
      property.child = this.node.createChild(key, value)
      property.child.attach()
    }
  }

  private addProperty(key: Key): Property {
    const { node } = this
    const sensor = new ChangeSensor(
      node.tree.scope,
      () => readKey(node.value as Container, key),
      () => {
        this.staleKeys.add(key)
        node.tree.schedule(this)
      },
    )
    const property = { sensor }
    this.properties.set(key, property)
    return property
  }
}
