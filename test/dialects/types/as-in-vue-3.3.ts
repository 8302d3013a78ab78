// Programs that Vue 3.3.13's own types of the macros accept.
import 'sfcloom/macros-global'
import { computed, reactive, ref, watch, type ComputedRef, type Ref } from 'vue'

const is = <Type>(value: Type) => value
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

export function indexSignatures() {
  const seen: Record<string, number> = $ref({})
  const lists: Record<number, string[]> = $ref({})
  const point = $ref({ x: 1 })
  is<Record<string, unknown>>(point)
  is<Record<string, number>>($computed(() => ({ x: seen.x + lists[0].length })))
  is<number[]>(Object.values(point))
  is<Json>(point)
}

export function annotatedVariablesAndProps(label: string | undefined) {
  const count: number = $ref(0)
  const open: boolean = $ref(false)
  const names: string[] = $ref([])
  const user: { id: number } | null = $ref(null)
  const refs = $$({ count, open, names, user, label })
  is<Ref<number>>(refs.count)
  is<Ref<string[]>>(refs.names)
  refs.open.value = true
  return [refs.user.value, refs.label?.value]
}

export function typeParameters<Item>(
  item: Item,
  given: Ref<Item>,
): [Ref<Item>, Ref<Item>, ComputedRef<Item>] {
  const own = $shallowRef(item)
  const taken = $(given)
  const derived = $computed(() => item)
  return [$$(own), $$(taken), $$(derived)]
}

export function destructuring(maybe: { size: number } | undefined) {
  const { size } = $(maybe)
  let { plain } = $({ plain: size })
  const { side, twice } = $({ side: 'left' as 'left' | 'right', twice: computed(() => 2) })
  is<ComputedRef<number>>($$(twice))
  plain = twice
  const { nested } = $(reactive({ nested: { x: ref(1) } }))
  const same = $computed(() => nested)
  watch($$(same), ({ x }) => x + plain)
  return { left: 1, right: 2 }[side]
}

export function inferredFromTypeParameters<Item>(item: Item) {
  const own = $shallowRef(item)
  return { own, refs: $$({ own, item }), parts: $({ item }) }
}
