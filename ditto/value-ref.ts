import { computed, shallowRef, type Ref } from 'vue'
import type { Tree } from './tree.js'
import { ABSENT, idOf, kindOf, readKey, type Container, type Id, type Key } from './values.js'

/** Where a node stands in the data, and the value that it last saw there. */
export interface Place {
  readonly tree: Tree
  readonly parent: { readonly valueRef: ValueRef } | undefined
  readonly key: Key
  readonly id?: Id
  readonly value: unknown
  readonly isFollowing: boolean
}

/** The `original` that a node's callbacks get. It reads and writes the data itself, even before a flush. */
export class ValueRef {
  private readonly revision = shallowRef<object>()
  private made?: Ref<unknown>

  constructor(private readonly node: Place) {}

  get ref(): Ref<unknown> {
    if (!this.node.parent) return this.node.tree.options.original
    return (this.made ??= computed({ get: () => this.read(), set: (value) => this.write(value) }))
  }

  /** Makes the ref read again, after the node has moved, left or come back, or has a new value. */
  invalidate(): void {
    if (this.made) this.revision.value = {}
  }

  private read(): unknown {
    const { node } = this
    if (!node.parent) return node.tree.options.original.value
    void this.revision.value
    const container = this.container()
    const value = container ? readKey(container, node.key) : ABSENT
    // Until the flush, another item may stand at this node's index.
    const isOwn = value !== ABSENT && (node.id === undefined || node.id === idOf(value))
    return isOwn ? value : node.value
  }

  private write(value: unknown): void {
    const { id, key } = this.node
    const container = this.container()
    if (!container) return
    if (id === undefined || id === idOf(container[key])) {
      container[key] = value
    } else if (Array.isArray(container)) {
      const index = container.findIndex((item) => idOf(item) === id)
      if (index >= 0) container[index] = value
    }
  }

  private container(): Container | undefined {
    const value = this.node.isFollowing ? this.node.parent?.valueRef.read() : undefined
    return kindOf(value) === 'leaf' ? undefined : (value as Container)
  }
}
