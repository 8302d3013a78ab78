import { isRef, ref, type Ref, type WatchOptions } from 'vue'
import { MirrorNode } from './node.js'
import { Tree } from './tree.js'
import type { Key } from './values.js'

export { isDitto } from './mirror.js'
export type { Key }
export type Path = Key[]

/** The metadata of a node whose value is a `T`. Add yours with `declare module 'sfcloom/ditto'`. */
// @ts-expect-error -- empty, and `T` unused, until a user augments it
export interface DittoMeta<T> {} // eslint-disable-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars

/** The mirror of a `T`: its keys and items, with metadata in place of values. */
export type Ditto<T> = DittoMeta<T> &
  (IsAny<T> extends true ? Record<Key, AnyValue> : ChildrenOf<T, Exclude<Extract<T, object>, BuiltInLeaf>>)

type IsAny<T> = 0 extends 1 & T ? true : false

type BuiltInLeaf =
  | ((...args: never[]) => unknown)
  | Date
  | RegExp
  | Promise<unknown>
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>

// Where the value may be a leaf too (`Address | null`), its children may be absent.
type ChildrenOf<T, Container> = [Container] extends [never]
  ? unknown
  : [T] extends [Container]
    ? Mirrored<T>
    : MaybeMirrored<Container>

type Mirrored<T> = T extends readonly (infer Item)[] ? Ditto<Item>[] : { [K in keyof T]: Ditto<T[K]> }

// `Partial` of an array type expands its items at once, which never ends for a recursive type.
type MaybeMirrored<T> = T extends readonly (infer Item)[]
  ? Partial<Omit<Ditto<Item>[], never>>
  : { [K in keyof T]?: Ditto<T[K]> }

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- one callback serves the nodes of every type
type AnyValue = any

export type DittoCallback = (node: {
  /** The node of the mirror. */
  ditto: DittoMeta<AnyValue>
  /** The node's keys from the root, at the time of the call. */
  path: Path
  /** The node's value in the data, wherever that value moves. */
  original: Ref<AnyValue>
}) => void

export interface DittoOptions<T> {
  original: Ref<T>
  /** The keys under which nodes hold metadata. */
  metaKeys?: readonly Key[]
  /** When the mirror catches up with a change, as for Vue's `watch`. */
  flush?: WatchOptions['flush']
  /** Runs for a new node, before its children are made. */
  onCreated?: DittoCallback
  /** Runs for a new node, after its children are made. */
  onChildrenCreated?: DittoCallback
  /** Runs when a node's own value is replaced, before its children follow. */
  onUpdated?: DittoCallback
  /** Runs when a node's own value is replaced, after its children have followed. */
  onChildrenUpdated?: DittoCallback
}

/** Makes a reactive mirror of the shape of `original`, on which metadata outlives changes to the data. */
export function dittoRef<T>(options: DittoOptions<T>): Ref<Ditto<T>> {
  if (!isRef(options?.original)) {
    throw new TypeError(
      'dittoRef: `original` must be a ref, as in dittoRef({ original: ref(data) }). ' +
        'For a reactive object or a prop, pass toRef(() => data).',
    )
  }
  const arrayKey = options.metaKeys?.map(String).find((key) => /^(length|0|[1-9]\d*)$/.test(key))
  if (arrayKey) {
    throw new TypeError(
      `dittoRef: metaKeys cannot hold "${arrayKey}", which arrays need. Use "$${arrayKey}".`,
    )
  }
  const mirror = ref()
  const tree = new Tree(options)
  tree.start(() => MirrorNode.mirrorRoot(tree, mirror))
  return mirror
}

export default dittoRef
