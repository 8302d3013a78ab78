import type {
  ComputedRef,
  CustomRefFactory,
  DebuggerOptions,
  Ref,
  UnwrapRef,
  WritableComputedOptions,
  WritableComputedRef,
} from 'vue'

declare const heldIn: unique symbol

/**
 * Marks the value of a variable that holds a ref, so that `$$` can find such variables inside an object, and
 * tell their kind of ref. The mark is optional, so any plain value can be assigned.
 */
export interface HeldInRef<Kind extends string> {
  [heldIn]?: Kind
}

type Held<Value, Kind extends string> = Value extends null | undefined ? Value : Value & HeldInRef<Kind>
type Marked<Value, Kind extends string> = unknown extends Value ? Value : Held<Value, Kind>

type Unmarked<Value> = Value extends Held<infer Plain, KindOf<Value>> ? Plain : Value
type KindOf<Value> = Value extends unknown
  ? typeof heldIn extends keyof Value
    ? NonNullable<Value[typeof heldIn]> & string
    : never
  : never

type RefOfKind<Value, Kind> = [Kind] extends ['computed']
  ? ComputedRef<Value>
  : [Kind] extends ['writable computed']
    ? WritableComputedRef<Value>
    : Ref<Value>

/** What `$$` makes of an expression: refs for the marked values, at any depth. */
type Escaped<Value> = [KindOf<Value>] extends [never]
  ? Value extends Ref | ((...args: never[]) => unknown)
    ? Value
    : Value extends object
      ? { -readonly [Key in keyof Value]: Escaped<Value[Key]> }
      : Value
  : RefOfKind<Unmarked<Value>, KindOf<Value>>

type Unwrapped<Value> =
  Value extends Ref<infer Inner>
    ? Marked<Inner, 'ref'>
    : Value extends (...args: never[]) => unknown
      ? Value
      : Marked<Value, 'ref'>

interface FromRefs {
  <Value>(ref: WritableComputedRef<Value>): Marked<Value, 'writable computed'>
  <Value>(ref: ComputedRef<Value>): Marked<Value, 'computed'>
  <Value>(ref: Ref<Value>): Marked<Value, 'ref'>
  <Source extends object>(object: Source): { [Key in keyof Source]: Unwrapped<Source[Key]> }
}

interface ToRefs {
  // An unmarked primitive can only be a destructured prop.
  <const Value>(
    expression: Value,
  ): [KindOf<Value>] extends [never]
    ? [Value] extends [object]
      ? Escaped<Value>
      : Ref<Value>
    : Escaped<Value>
}

interface MakeRef {
  <Value>(value: Value | Ref<Value>): Marked<UnwrapRef<Value>, 'ref'>
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for Vue's `ref()`
  <Value = any>(): Marked<Value | undefined, 'ref'>
}

interface MakeShallowRef {
  <Value>(value: Value): Marked<Value, 'ref'>
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for Vue's `shallowRef()`
  <Value = any>(): Marked<Value | undefined, 'ref'>
}

interface MakeComputed {
  <Value>(getter: (previous?: Value) => Value, options?: DebuggerOptions): Marked<Value, 'computed'>
  <Value>(
    accessors: WritableComputedOptions<Value>,
    options?: DebuggerOptions,
  ): Marked<Value, 'writable computed'>
}

interface MakeToRef {
  <Value>(getter: () => Value): Marked<Value, 'ref'>
  <Source extends object, Key extends keyof Source>(object: Source, key: Key): Unwrapped<Source[Key]>
  <Source extends object, Key extends keyof Source>(
    object: Source,
    key: Key,
    fallback: Source[Key],
  ): Unwrapped<Exclude<Source[Key], undefined>>
}

type MakeCustomRef = <Value>(factory: CustomRefFactory<Value>) => Marked<Value, 'ref'>

function untransformed(name: string) {
  return (): never => {
    throw new Error(
      `${name}() is a compile-time macro, and this file was not transformed. Set sfcloom's option ` +
        '`reactivityTransform: true`, or run `sfcloom migrate` to rewrite the file.',
    )
  }
}

export const $ref: MakeRef = untransformed('$ref')
export const $shallowRef: MakeShallowRef = untransformed('$shallowRef')
export const $computed: MakeComputed = untransformed('$computed')
export const $customRef: MakeCustomRef = untransformed('$customRef')
export const $toRef: MakeToRef = untransformed('$toRef')
/** Makes variables of a ref that exists, or of the properties of an object. */
export const $: FromRefs = untransformed('$')
/** Inside it, such variables are their refs. */
export const $$: ToRefs = untransformed('$$')
/** The name that `$` had until Vue 3.2.4. */
export const $fromRefs: FromRefs = untransformed('$fromRefs')
/** The name that `$$` had until Vue 3.2.4. */
export const $raw: ToRefs = untransformed('$raw')

export default { $, $$, $computed, $customRef, $fromRefs, $raw, $ref, $shallowRef, $toRef }
