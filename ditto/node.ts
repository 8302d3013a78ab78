import { effectScope, isReactive, type EffectScope, type Ref } from 'vue'
import { ArrayChildren } from './array-children.js'
import { ChangeSensor } from './change-sensor.js'
import { cycle } from './messages.js'
import { createMirror, handOverMetadata, putChild } from './mirror.js'
import { ObjectChildren } from './object-children.js'
import type { Child, Children, Parent } from './parent-and-child.js'
import type { Callback, Tree } from './tree.js'
import { ValueRef, type Place } from './value-ref.js'
import { isSame, kindOf, type Container, type Id, type Key, type ValueKind } from './values.js'

/** One value of the original, with the object that stands for it in the mirror. */
export class MirrorNode implements Parent, Child, Place {
  readonly depth: number
  readonly valueRef: ValueRef = new ValueRef(this)
  mirror: Container
  id?: Id
  isFollowing = true
  private kind: ValueKind
  private children?: Children
  private callbackScope?: EffectScope
  /** Descendants that are leaves only because they refer back to this node's value. */
  private backReferences?: Set<MirrorNode>

  static mirrorRoot(tree: Tree, result: Ref<unknown>): void {
    const sensor = new ChangeSensor(
      tree.scope,
      () => tree.options.original.value,
      () => tree.schedule({ node, refresh: () => node.update(sensor.read()) }),
    )
    const node: MirrorNode = new MirrorNode(tree, undefined, 'value', sensor.read(), result)
    node.create()
    node.attach()
  }

  private constructor(
    readonly tree: Tree,
    readonly parent: MirrorNode | undefined,
    public key: Key,
    public value: unknown,
    private readonly result?: Ref<unknown>,
  ) {
    this.depth = parent ? parent.depth + 1 : 0
    this.kind = this.kindUnlessCyclic()
    this.mirror = createMirror(this.kind)
  }

  createChild(key: Key, value: unknown, id?: Id): Child {
    const child = new MirrorNode(this.tree, this, key, value)
    child.id = id
    child.create()
    return child
  }

  attach(): void {
    if (this.parent) putChild(this.parent.mirror, this.key, this.mirror)
    else if (this.result) this.result.value = this.mirror
  }

  path(): Key[] {
    return this.parent ? [...this.parent.path(), this.key] : []
  }

  update(value: unknown): void {
    const isReplaced = !isSame(value, this.value)
    // The children of a reactive value hear of changes themselves. A plain value's may have missed a `triggerRef`.
    const areChildrenCurrent = this.isFollowing && value === this.value && isReactive(value)
    this.value = value
    this.isFollowing = true
    this.valueRef.invalidate()
    if (isReplaced) {
      this.changeKind(this.kindUnlessCyclic())
      this.call(this.tree.options.onUpdated)
    }
    if (!areChildrenCurrent) this.refreshChildren()
    if (!isReplaced) return
    this.reviewBackReferences()
    this.call(this.tree.options.onChildrenUpdated)
  }

  suspend(): void {
    this.isFollowing = false
    for (const { child } of this.children?.stop() ?? []) child?.suspend()
    this.valueRef.invalidate()
  }

  dispose(): void {
    this.isFollowing = false
    this.disposeChildren()
    this.tree.attempt(() => this.callbackScope?.stop())
    this.valueRef.invalidate()
  }

  private create(): void {
    this.children = this.createChildren()
    this.call(this.tree.options.onCreated)
    this.refreshChildren()
    this.call(this.tree.options.onChildrenCreated)
  }

  private createChildren(): Children | undefined {
    if (this.kind === 'leaf') return undefined
    return this.kind === 'array' ? new ArrayChildren(this) : new ObjectChildren(this)
  }

  private changeKind(kind: ValueKind): void {
    if (kind === this.kind) return
    const previous = this.mirror
    const needsNewMirror = kind === 'array' || this.kind === 'array'
    this.disposeChildren()
    if (this.children instanceof ObjectChildren) this.children.detach()
    this.kind = kind
    this.children = this.createChildren()
    if (!needsNewMirror) return
    this.mirror = createMirror(kind)
    handOverMetadata(previous, this.mirror, this.tree.metaKeys)
    this.attach()
  }

  private kindUnlessCyclic(): ValueKind {
    const kind = kindOf(this.value)
    if (kind === 'leaf') return kind
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) {
      if (!isSame(ancestor.value, this.value)) continue
      this.tree.reportBadData(cycle(this.path(), ancestor.path()))
      ancestor.backReferences = (ancestor.backReferences ?? new Set<MirrorNode>()).add(this)
      return 'leaf'
    }
    return kind
  }

  private reviewBackReferences(): void {
    const nodes = this.backReferences ?? []
    this.backReferences = undefined
    for (const node of nodes) {
      if (!node.isFollowing || node.children) continue
      node.changeKind(node.kindUnlessCyclic())
      node.refreshChildren()
    }
  }

  private refreshChildren(): void {
    this.children?.refreshAll()
  }

  private disposeChildren(): void {
    for (const { child } of this.children?.stop() ?? []) child?.dispose()
  }

  private call(callback: Callback | undefined): void {
    if (!callback || !this.tree.scope.active) return
    // Watchers that the callback makes end with the node.
    this.callbackScope ??= this.tree.scope.run(effectScope)
    this.callbackScope?.run(() => {
      const context = { ditto: this.mirror, path: this.path(), original: this.valueRef.ref }
      this.tree.attempt(() => callback(context))
    })
  }
}
