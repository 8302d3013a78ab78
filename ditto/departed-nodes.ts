import { toRaw } from 'vue'
import type { Child } from './parent-and-child.js'
import type { Id } from './values.js'

/** The nodes of items that have left their place in an array, and may turn up in another. */
export class DepartedNodes {
  private readonly nodes = new Set<Child>()
  private readonly byItem = new Map<unknown, Child>()
  private readonly byId = new Map<Id | undefined, Child>()

  add(node: Child): void {
    this.nodes.add(node)
    this.byItem.set(toRaw(node.value), node)
    this.byId.set(node.id, node)
  }

  has(node: Child): boolean {
    return this.nodes.has(node)
  }

  claim(item: unknown, id: Id): Child | undefined {
    const candidates = [this.byItem.get(toRaw(item)), this.byId.get(id)]
    return candidates.find((node) => node && this.nodes.delete(node))
  }

  /** From now on only the very object that left gets its node back: another with its id is a new item. */
  forgetIds(): void {
    this.byId.clear()
  }

  dispose(): void {
    for (const node of this.nodes) node.dispose()
    this.nodes.clear()
    this.byItem.clear()
    this.byId.clear()
  }
}
