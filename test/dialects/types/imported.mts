import { $, $$, $computed, $customRef, $ref, $shallowRef, $toRef } from 'sfcloom/macros'
import { computed, reactive, ref, watch, type ComputedRef, type Ref, type WritableComputedRef } from 'vue'

export const is = <Type,>(value: Type) => value

let n = $ref(1)
n++
n = 5
is<number>(n)
is<Ref<number>>($$(n))
$$(n).value = 7
watch($$(n), (now) => is<number>(now))
// @ts-expect-error a number is no string
n = 'one'
// @ts-expect-error a ref of a number is none of a string
is<Ref<string>>($$(n))

let open = $ref(false)
is<Ref<boolean>>($$(open))
export function toggle() {
  open = !open
  $$(open).value = true
}

let user = $ref<{ name: string } | null>(null)
export function rename() {
  is<Ref<{ name: string } | null>>($$(user))
  if (user) user.name = 'a'
  else user = { name: 'b' }
}

const input = $ref<HTMLInputElement>()
input?.focus()
is<Ref<HTMLInputElement | undefined>>($$(input))
// @ts-expect-error it may be undefined
input.focus()

let list = $ref([1, 2])
list = list.filter((item) => item > 1)
is<Ref<number[]>>($$(list))
is<number>($ref({ inner: ref(1) }).inner)
is<Ref<number>>($shallowRef({ inner: ref(1) }).inner)

const twice = $computed(() => n * 2)
is<number>(twice)
is<ComputedRef<number>>($$(twice))
const half = $computed({ get: () => n / 2, set: (value: number) => (n = value * 2) })
is<WritableComputedRef<number>>($$(half))
is<string>($customRef(() => ({ get: () => 'a', set() {} })))
is<number>($toRef(reactive({ size: 1 }), 'size'))

is<number>($(ref(1)))
is<ComputedRef<string>>($$($(computed(() => 'a'))))
const { x, label, reset } = $({ x: ref(0), label: 'a', reset() {} })
is<[number, string, () => void]>([x, label, reset])
const [first] = $([ref(1)])
is<number>(first)

const packed = $$({ x, nested: { twice }, pair: [n, list], size: 1, reset })
is<Ref<number>>(packed.x)
is<ComputedRef<number>>(packed.nested.twice)
is<Ref<number[]>>(packed.pair[1])
is<number>(packed.size)
packed.reset()
watch($$([n, open]), ([count, isOpen]) => is<[number, boolean]>([count, isOpen]))

export function useCounter() {
  const count = $ref(0)
  return $$({ count })
}
