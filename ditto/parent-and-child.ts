import type { Tree } from './tree.js'
import type { Container, Id, Key } from './values.js'

/** A node as the keeper of its children sees it: the value to watch, and the mirror to keep in shape. */
export interface Parent {
  readonly tree: Tree
  readonly depth: number
  readonly value: unknown
  readonly mirror: Container
  path(): Key[]
  createChild(key: Key, value: unknown, id?: Id): Child
}

/** A node as the keeper of its parent's children sees it: something to place, update and end. */
export interface Child {
  key: Key
  /** Set for an array item that has one. */
  id?: Id
  readonly value: unknown
  readonly mirror: Container
  /** Shows the node in its parent's mirror. */
  attach(): void
  update(value: unknown): void
  /** Stops watching the data, but keeps the metadata: `update` resumes. */
  suspend(): void
  dispose(): void
}

/** The keeper of a node's children, which watches the node's value and keeps its mirror in shape. */
export interface Children {
  /** Compares every child with the node's value. */
  refreshAll(): void
  /** Stops watching the value until the next `refreshAll`, and gives the places of the children. */
  stop(): Iterable<{ child?: Child }>
}
