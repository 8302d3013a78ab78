import 'sfcloom/macros-global'
import type { Ref } from 'vue'

let n = $ref(1)
n++
export const value: number = n
export const held: Ref<number> = $$(n)
// @ts-expect-error a number is no string
export const text: string = $computed(() => n)
export function useTwice() {
  const twice = $computed(() => n * 2)
  return { twice }
}
