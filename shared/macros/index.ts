import type {
  ComputedRef,
  CustomRefFactory,
  DebuggerOptions,
  Ref,
  UnwrapRef,
  WritableComputedOptions,
  WritableComputedRef,
} from 'vue'

// The types in between are exported so that TypeScript can name them in a user's `.d.ts` files.

declare const heldIn: unique symbol

/**
 * Marks the value of a variable that holds a ref, so that `$$` can find such variables inside an object, and
 * tell their kind of ref. The mark is optional, so any plain value can be assigned. It is no interface, since an
 * interface does not fit an index signature such as `Record<string, number>`.
 */
export type HeldInRef<Kind extends string> = {
  [heldIn]?: Kind
}

type Held<Value, Kind extends string> = Value extends null | undefined ? Value : Value & HeldInRef<Kind>
export type Marked<Value, Kind extends string> = unknown extends Value ? Value : Held<Value, Kind>

export type Unmarked<Value> = Value extends Held<infer Plain, KindOf<Value>> ? Plain : Value
export type KindOf<Value> = Value extends unknown
  ? typeof heldIn extends keyof Value
    ? NonNullable<Value[typeof heldIn]> & string
    : never
  : never

export type RefOfKind<Value, Kind> = [Kind] extends ['computed']
  ? ComputedRef<Value>
  : [Kind] extends ['writable computed']
    ? WritableComputedRef<Value>
    : Ref<Value>

/** What `$$` makes of an expression: refs for the marked values, at any depth. */
export type Escaped<Value> = [KindOf<Value>] extends [never]
  ? Value extends Ref | ((...args: never[]) => unknown)
    ? Value
    : Value extends object
      ? { -readonly [Key in keyof Value]: EscapedMember<Value[Key]> }
      : Value
  : RefOfKind<Unmarked<Value>, KindOf<Value>>

/** A prop has no mark, and nor has a variable with a type annotation. So an unmarked member may be a ref too. */
export type EscapedMember<Value> = unknown extends Value
  ? Value
  : [KindOf<Value>] extends [never]
    ? [Value] extends [Ref]
      ? Value
      : [Value] extends [null | undefined]
        ? Ref<Value>
        : Escaped<Value> & Ref<Value>
    : Escaped<Value>

type KindOfRef<Given> =
  Given extends WritableComputedRef<unknown, never>
    ? 'writable computed'
    : Given extends ComputedRef
      ? 'computed'
      : 'ref'

export type Unwrapped<Value> = Value extends Ref<infer Inner> ? Marked<Inner, KindOfRef<Value>> : Value

interface FromRefs {
  <Value>(ref: WritableComputedRef<Value>): Marked<Value, 'writable computed'>
  <Value>(ref: ComputedRef<Value>): Marked<Value, 'computed'>
  <Value>(ref: Ref<Value>): Marked<Value, 'ref'>
  <Source extends object>(object: Source | undefined): { [Key in keyof Source]: Unwrapped<Source[Key]> }
}

/** Fits any value but one whose type is a type parameter, in which TypeScript cannot look for the mark. */
type Known<Value> = [KindOf<Value>] extends [infer Kind] ? Kind | unknown : never

/** Under `const`, TypeScript makes an object or array literal read-only, which tells it from a variable. */
export type IfLiteral<Value, Then, Else> =
  (<Probe>() => Probe extends Value ? 1 : 2) extends <Probe>() => Probe extends Readonly<Value> ? 1 : 2
    ? Then
    : Else

interface ToRefs {
  // An unmarked primitive can only be a prop, or a variable with a type annotation.
  <const Value>(
    expression: Value & Known<Value>,
  ): [KindOf<Value>] extends [never]
    ? [Value] extends [object]
      ? IfLiteral<Value, Escaped<Value>, EscapedMember<Value>>
      : Ref<Value>
    : Escaped<Value>
  <Value, Kind extends string>(variable: Marked<Value, Kind>): RefOfKind<Value, Kind>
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

type ValueOf<Member> = Member extends Ref<infer Inner> ? Inner : Member

interface MakeToRef {
  <Value>(getter: () => Value): Marked<Value, 'ref'>
  <Source extends object, Key extends keyof Source>(
    object: Source,
    key: Key,
  ): Marked<ValueOf<Source[Key]>, 'ref'>
  <Source extends object, Key extends keyof Source>(
    object: Source,
    key: Key,
    fallback: Source[Key],
  ): Marked<ValueOf<Exclude<Source[Key], undefined>>, 'ref'>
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
