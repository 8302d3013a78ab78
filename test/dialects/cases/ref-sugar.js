// Modules written with the Reactivity Transform. Transform one, run it against Vue, and look at its default export.
// A name that ends in a file extension is in that language; the rest are JavaScript.

/** Each gives what it would give if `$ref(x)` were just `x`. */
exports.likePlainVariables = {
  'shorthand property': `let a = $ref(1); export default { a }`,
  'swap by destructuring': `let a = $ref(1), b = $ref(2); [a, b] = [b, a]; export default [a, b]`,
  'object pattern as assignment target': `let a = $ref(1), b = $ref(2); ({ a, b = 9 } = { a: 5 }); export default [a, b]`,
  'for-of target': `let a = $ref(0); for (a of [1, 2]); export default a`,
  'loop variable shadows': `let i = $ref(9), seen = []; for (let i = 0; i < 2; i++) seen.push(i); export default [seen, i]`,
  'declared in a loop head': `const seen = []; for (let i = $ref(0); i < 2; i++) seen.push(i); export default seen`,
  'catch parameter shadows': `let e = $ref(1), got; try { throw { e: 2 } } catch ({ e }) { got = e } export default [got, e]`,
  'function expression name shadows': `let f = $ref(1); const g = function f() { return typeof f }; export default [g(), f]`,
  'hoisted var shadows': `let a = $ref(1); function f() { { var a = 2 } return a } export default [f(), a]`,
  'declared with var in a block': `function f() { { var a = $ref(1) } a++; return a } export default f()`,
  'declared in a switch': `let got; switch (1) { case 1: let a = $ref(4); got = a + 1 } export default got`,
  'parameter defaults': `let a = $ref(1); const f = (b = a, { c = a } = {}) => b + c; export default f()`,
  'class members': `let a = $ref('k'); class C { a = a; [a] = 2; static s = a } export default [new C().a, new C().k, C.s]`,
  'label of the same name': `let a = $ref(0); a: for (;;) { a++; break a } export default a`,
  'used above its declaration': `const read = () => a; let a = $ref(3); export default read()`,
  'called without a receiver': `let f = $ref(function () { return this === undefined }); export default f()`,
  'logical assignment': `let a = $ref(null); a ??= 2; a &&= a * 2; a **= 2; export default a`,
  'arrow with an expression body': `let a = $ref(1); const f = (a) => a + 1, g = () => ({ a }); export default [f(5), g()]`,
  'parenthesised initialiser': `let a = ($ref(1)); a++; export default a`,
  'helper names already taken': `const _ref = 5; let a = $ref(_ref); export default a`,
  'comment before the arguments': `let a = $ref /* start */ (1); a++; export default a`,
  'a property named $ref': `const schema = { $ref: (x) => x + 1 }; let a = $ref(schema.$ref(1)); export default a`,
  'a local function named $': `const $ = (x) => x + '!'; let a = $('x'), b = $ref(1); export default [a, b]`,
  'named in an export list': `let a = $ref(1); a++; export { a }; export default a`,
  'assertions as targets.ts': `let a = $ref<number | null>(1); a!++; (a as number) += 2; export default a satisfies unknown`,
  'assertion on the initialiser.ts': `let a = $ref(1) as number, b = $ref<string>('x')!; a++; export default [a, b]`,
  'type of the same name.ts': `type a = number; let a = $ref<a>(1); interface I { a: a; m(a: a): typeof a } export default a`,
  'enum member of the same name.ts': `let a = $ref(1); enum E { a = 5, b = a + 1 } export default [E.b, a]`,
  'type arguments with parentheses.ts': `let f = $ref<\n  (n: number) => Array<number>\n>((n) => [n]); export default f(1)`,
  'declared in a namespace.ts': `namespace N { let a = $ref(1); a++; export const b = a } export default N.b`,
  'component tag.jsx': `const h = (tag, props, child) => [tag, props, child]; let Tag = $ref('p'), id = $ref(1); export default <Tag id={id}>{id}</Tag>`,
}

/** Source, then the default export. */
exports.reactive = {
  computed: [`let a = $ref(1); const b = $computed(() => a * 2); a = 4; export default b`, 8],
  'writable computed': [
    `let a = $ref(1), b = $computed({ get: () => a + 1, set: (v) => (a = v - 1) }); b = 10; export default a`,
    9,
  ],
  shallowRef: [
    `import { isReactive } from 'vue'; let a = $shallowRef({}), b = $ref({}); export default [isReactive(a), isReactive(b)]`,
    [false, true],
  ],
  customRef: [`let a = $customRef(() => ({ get: () => 7, set() {} })); a = 1; export default a`, 7],
  toRef: [
    `import { reactive } from 'vue'; const o = reactive({ n: 1 }); let n = $toRef(o, 'n'); n++; export default o.n`,
    2,
  ],
  'an existing ref': [
    `import { ref } from 'vue'; const r = ref(1); let a = $(r); a++; export default r.value`,
    2,
  ],
  'watching the ref': [
    `import { watch } from 'vue'; let a = $ref(1); const seen = []; watch($$(a), (v) => seen.push(v), { flush: 'sync' }); a++; export default seen`,
    [2],
  ],
  'across a composable': [
    `function use() { let x = $ref(1); return $$({ x, up: null }) } const pack = use(); let { x } = $(pack); x++; export default pack.x.value`,
    2,
  ],
  'nested pattern, default, computed key': [
    `import { reactive } from 'vue'; const k = 'c', o = reactive({ p: { q: 1 }, c: 2 }); let { p: { q }, z = 5, [k]: c } = $(o); o.p.q++; o.c++; export default [q, z, c]`,
    [2, 5, 3],
  ],
  'array pattern with a hole': [
    `import { ref } from 'vue'; const r = ref(1); let [, a] = $([0, r]); r.value++; export default a`,
    2,
  ],
  'rest element': [`let { a, ...others } = $({ a: 1, b: 2 }); export default [a, others]`, [1, { b: 2 }]],
  'macros imported under other names': [
    `import { $ref as state, $$ as refOf } from 'vue/macros'; let a = state(1); refOf(a).value++; export default a`,
    2,
  ],
  'the 3.2.0 spellings': [
    `import { ref } from 'vue'; let { x } = $fromRefs({ x: ref(1) }); $raw(x).value++; export default x`,
    2,
  ],
}

/** Source, then the line that the error points at. */
exports.refused = {
  'assigning a const': [`const a = $ref(1)\na++`, 2],
  'macro outside a declaration': [`let a = $ref(1), b\nb = $ref(2)`, 2],
  'shorthand macro with a pattern': [`\nlet { a } = $ref({ a: 1 })`, 2],
}
