import { ArraySlots, type Slot } from './array-slots.js'
import { DepartedNodes } from './departed-nodes.js'
import { duplicateId } from './messages.js'
import type { Child, Children, Parent } from './parent-and-child.js'
import type { Refreshable } from './tree.js'
import { ABSENT, isSame, type Id } from './values.js'

/**
 * The children of an array: by `id`, or else by position.
 *
 * Under `flush: 'sync'` each state that `reverse` or `sort` passes through is seen, and nothing marks the last.
 * So until the tick ends, the node of a missing item is kept aside, and an item that stands twice shares one node.
 */
export class ArrayChildren implements Children, Refreshable {
  private readonly slots: ArraySlots
  private readonly departures = new DepartedNodes()
  /** The ids that arrived in a slot since the array was last known to be at rest. */
  private readonly uncheckedIds = new Set<Id>()
  private isAtRest = false
  private isAwaitingRest = false
  private isStopped = false

  constructor(readonly node: Parent) {
    this.slots = new ArraySlots(node, () => node.tree.schedule(this))
  }

  refreshAll(): void {
    this.isStopped = false
    this.isAtRest = true
    this.slots.markAllStale()
    this.refresh()
  }

  refresh(): void {
    if (this.isStopped) return
    const isAtRest = this.isAtRest || this.node.tree.options.flush !== 'sync'
    this.isAtRest = false
    const lengthBefore = this.slots.all.length
    const changed = this.slots.readChanges()
    const { length } = this.slots.all
    const departed = changed.flatMap((slot) => this.vacate(slot) ?? [])
    const idsToServe = new Set([...departed.map(({ id }) => id), ...(isAtRest ? this.uncheckedIds : [])])
    const sharing = [...idsToServe].flatMap((id) => [...this.slots.withId(id)].filter(({ child }) => !child))
    const slots = [...new Set([...changed, ...sharing])]
      .filter(({ index }) => index < length)
      .sort((a, b) => a.index - b.index)

    for (const slot of slots) this.reclaimNode(slot)
    const kept = slots.filter(({ child }) => child)
    if (isAtRest) {
      this.departures.dispose()
      this.reportDuplicates()
    } else {
      for (const node of departed) if (this.departures.has(node)) node.suspend()
      // Shortening is the last step of the methods that remove items, so the missing items have really left.
      if (length < lengthBefore) this.departures.forgetIds()
      if (departed.length > 0 || this.uncheckedIds.size > 0) this.awaitRest()
    }
    for (const slot of slots) {
      if (slot.child || slot.item === ABSENT || (!isAtRest && this.twinOf(slot))) continue
      slot.child = this.node.createChild(slot.index, slot.item, slot.id)
    }
    for (const slot of slots) this.show(slot)
    this.node.mirror.length = length
    for (const { child, item } of kept) child?.update(item)
  }

  stop(): Slot[] {
    this.isStopped = true
    this.slots.stop()
    this.departures.dispose()
    return this.slots.all
  }

  /** Takes the node out of a slot that holds another item now, and returns the node if its item may come back. */
  private vacate(slot: Slot): Child | undefined {
    const { child, item, id } = slot
    if (id !== undefined && id !== child?.id) this.uncheckedIds.add(id)
    // An object whose id is edited, as when a new row is saved, is still the same item.
    if (!child || (item !== ABSENT && (id === child.id || isSame(item, child.value)))) return undefined
    slot.child = undefined
    if (child.id === undefined) {
      child.dispose()
      return undefined
    }
    this.departures.add(child)
    return child
  }

  private reclaimNode(slot: Slot): void {
    if (slot.id !== undefined) slot.child ??= this.departures.claim(slot.item, slot.id)
    if (!slot.child) return
    slot.child.key = slot.index
    slot.child.id = slot.id
  }

  private twinOf(slot: Slot): Child | undefined {
    for (const { child } of this.slots.withId(slot.id)) if (child) return child
    return undefined
  }

  private show(slot: Slot): void {
    const node = slot.child ?? this.twinOf(slot)
    if (node) this.node.mirror[slot.index] = node.mirror
    else delete this.node.mirror[slot.index]
  }

  private awaitRest(): void {
    if (this.isAwaitingRest) return
    this.isAwaitingRest = true
    void Promise.resolve().then(() => {
      this.isAwaitingRest = false
      this.isAtRest = true
      this.node.tree.schedule(this)
    })
  }

  private reportDuplicates(): void {
    for (const id of this.uncheckedIds) {
      const [first, second] = this.slots.withId(id)
      if (!second) continue
      const [a, b] = [first.index, second.index].sort((x, y) => x - y)
      const path = this.node.path()
      this.node.tree.reportBadData(duplicateId(id, [...path, a], [...path, b]))
    }
    this.uncheckedIds.clear()
  }
}
