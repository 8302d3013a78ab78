import { toRaw } from 'vue'
import { ChangeSensor } from './change-sensor.js'
import type { Child, Parent } from './parent-and-child.js'
import { ABSENT, idOf, readKey, type Container, type Id } from './values.js'

/** One index of an array, and what stood there when it was last read. */
export interface Slot {
  readonly index: number
  readonly sensor: ChangeSensor<[item: unknown, id: Id | undefined]>
  item: unknown
  /** The item as the raw array holds it, which is cheap to compare. */
  stored?: unknown
  id?: Id
  child?: Child
}

/**
 * Watches an array index by index. Under `flush: 'sync'` a `reverse` arrives as one change per index, and
 * reading the whole array for each would take quadratic time.
 */
export class ArraySlots {
  readonly all: Slot[] = []
  private readonly stale = new Set<Slot>()
  private readonly byId = new Map<Id | undefined, Set<Slot>>()
  private readonly lengthSensor: ChangeSensor<number>

  constructor(
    private readonly node: Parent,
    private readonly onChange: () => void,
  ) {
    this.lengthSensor = new ChangeSensor(node.tree.scope, () => (node.value as unknown[]).length, onChange)
  }

  withId(id: Id | undefined): Iterable<Slot> {
    return this.byId.get(id) ?? []
  }

  markAllStale(): void {
    for (const slot of this.all) this.stale.add(slot)
  }

  /** Reads the slots that changed, and returns them. A slot that is now past the end counts as a hole. */
  readChanges(): Slot[] {
    const length = this.lengthSensor.read()
    if (length < this.all.length) this.markUnannouncedChanges()
    while (this.all.length < length) this.add()
    const cut = this.all.splice(length)
    const changed = [...new Set([...this.stale, ...cut])]
    this.stale.clear()
    for (const slot of cut) slot.sensor.stop()
    for (const slot of changed) {
      const [item, id] = slot.index < length ? slot.sensor.read() : [ABSENT, undefined]
      slot.item = item
      slot.stored = toRaw(this.node.value as unknown[])[slot.index]
      this.setId(slot, id)
    }
    return changed
  }

  stop(): void {
    this.lengthSensor.stop()
    for (const { sensor } of this.all) sensor.stop()
    this.stale.clear()
  }

  private add(): void {
    const index = this.all.length
    const read = (): [unknown, Id | undefined] => {
      const item = readKey(this.node.value as Container, index)
      return [item, idOf(item)]
    }
    const sensor = new ChangeSensor(this.node.tree.scope, read, () => {
      this.stale.add(slot)
      this.onChange()
    })
    const slot: Slot = { index, sensor, item: ABSENT }
    this.all.push(slot)
    this.stale.add(slot)
  }

  // Vue announces the writes of a finished `splice` one by one, but only all of them tell which items have left.
  private markUnannouncedChanges(): void {
    if (this.node.tree.options.flush !== 'sync') return
    const items = toRaw(this.node.value as unknown[])
    for (const slot of this.all) if (items[slot.index] !== slot.stored) this.stale.add(slot)
  }

  private setId(slot: Slot, id: Id | undefined): void {
    if (id === slot.id) return
    const others = this.byId.get(slot.id)
    others?.delete(slot)
    if (others?.size === 0) this.byId.delete(slot.id)
    if (id !== undefined) this.byId.set(id, (this.byId.get(id) ?? new Set<Slot>()).add(slot))
    slot.id = id
  }
}
