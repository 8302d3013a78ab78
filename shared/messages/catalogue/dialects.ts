// What is said of the syntax that Vue dropped, in a build or a migration.
import { coded } from '../message.js'

const OR_MIGRATE = 'or run `sfcloom migrate` to rewrite the file.'
const BIND_VARS = 'Bind them with `:style` on an element around it all, or use `v-bind()` in the CSS.'
const DECLARE_EVENT =
  "declare the event with `const emit = defineEmits(['name'])`, and call `emit('name', …)`"

const early = (dialect: string, syntax: string): string =>
  `${syntax} is early Vue 3 syntax (${dialect}) that Vue has dropped. Set the option \`legacySyntax: true\` (or list '${dialect}' in it), ${OR_MIGRATE}`

/** These are errors only where the file cannot run as it is. */
const MAY_RUN = {
  useContext: early('early-macros', '`useContext()`'),
  setupValue: early('export-setup', 'A value on the `setup` attribute'),
  renamedExport: (name: string, to: string) =>
    early('renamed-exports', `\`${name}\`, which is now \`${to}\`,`),
}

const INTERNAL = 'It was internal, and has no replacement.'
const NO_UNLOCKING = 'Nothing unlocks a `readonly()` proxy now: change the original.'
const INSTEAD_OF_EXPORT = {
  useContext: 'Use `useAttrs()` and `useSlots()` here.',
  defineEmit: 'Call `defineEmits()` in `<script setup>`, with no import.',
  markReadonly: 'Use `readonly()`, and keep the proxy that it returns.',
  instanceWatch: 'Use `watch()`, or `this.$watch()`.',
  recordEffect: 'Use `effectScope()`.',
  createHook: 'Use `onMounted()` and its kin.',
  injectHook: 'Use `onMounted()` and its kin, which take an instance as their second argument.',
  PatchFlags: 'Import it from `@vue/shared`.',
  ShapeFlags: 'Import it from `@vue/shared`.',
  toString: 'Use `toDisplayString()`.',
  CleanupRegistrator: 'Write the type out: `(cleanUp: () => void) => void`.',
  deferredComputed: 'Use `computed()`.',
  lock: NO_UNLOCKING,
  unlock: NO_UNLOCKING,
  setScopeId: INTERNAL,
  createComponentInstance: INTERNAL,
  setupComponent: INTERNAL,
}
export type RemovedExport = keyof typeof INSTEAD_OF_EXPORT
const removedExport = (name: RemovedExport): string =>
  `Vue no longer exports \`${name}\`. ${INSTEAD_OF_EXPORT[name]}`

export const droppedSyntax = coded('dropped-syntax', 'error', {
  ...MAY_RUN,
  removedExport,
  defineEmit: early('early-macros', '`defineEmit()`'),
  inheritAttrs: early('early-macros', '`<template inherit-attrs="false">`'),
  setupExport: early('export-setup', 'An `export` in `<script setup>`'),
  refLabel: early('ref-labels', 'A `ref:` label'),
  styleVars: early('style-vars', '`<style vars>`'),
  directive: (name: string) => early('removed-directives', `\`${name}\``),
  macro: (name: string) =>
    `\`${name}()\` is the Reactivity Transform, which Vue 3.4 removed. Set the option \`reactivityTransform: true\`, ${OR_MIGRATE}`,
})

export const suspectSyntax = coded('suspect-syntax', 'warning', {
  ...MAY_RUN,
  directive: (name: string, prefixed: string) =>
    early('unprefixed-directives', `A directive named \`${name}\`, and not \`${prefixed}\`,`),
})

const SINGLE_EMIT = {
  singleEmit: `This \`defineEmit()\` is Vue Macros' macro for a single event, which sfcloom leaves as it is. Have Vue Macros build it, or ${DECLARE_EVENT}.`,
  maybeSingleEmit: `This \`defineEmit()\` could be Vue Macros' macro for a single event, so sfcloom leaves it as it is. If it is Vue 3.0's, write \`defineEmits\`. Otherwise have Vue Macros build it, or ${DECLARE_EVENT}.`,
}

const exportCouldBe = (rival: string, today: string): string =>
  `This \`export\` could be ${rival}, so sfcloom leaves the file as it is. If so, have Vue Macros build it, or use ${today}. If it is Vue 3.0's (\`legacySyntax\`), say so with \`<script setup="props">\`.`

export const ambiguousSyntax = coded('ambiguous-syntax', 'error', {
  ...SINGLE_EMIT,
  exportedProp: exportCouldBe("a prop, as with Vue Macros' `exportProps`", '`defineProps()`'),
  exportedRender: exportCouldBe(
    "a render function, as with Vue Macros' `exportRender`",
    'a `setup()` that returns it',
  ),
  exportedForParent: (name: string) =>
    exportCouldBe(
      `for a parent alone, as with Vue Macros' \`exportExpose\`, since the template uses \`${name}\`, which is not exported`,
      '`defineExpose()`',
    ),
  exportWithVueMacros: exportCouldBe("Vue Macros', which this project has", "Vue's own macros"),
  dollar: (macro: string, isLikelyJQuery: boolean) =>
    `This \`${macro}(…)\` could be ${{ $: 'jQuery', $$: 'a query for elements' }[macro] ?? "the project's own function"} ` +
    "or the Reactivity Transform's macro, so the file is left as it is. " +
    `Run with ${isLikelyJQuery ? '' : '`--dollar macro` or '}\`--dollar jquery\`. Or settle it in the file: for the macro, ` +
    `add \`import { ${macro} } from 'sfcloom/macros'\`, and otherwise import it, or write \`globalThis.${macro}(…)\`.`,
})

export const ambiguousDirective = coded(
  'ambiguous-directive',
  'warning',
  (name: string, prefixed: string) =>
    `\`${name}\` has another use here, so this is left to mean a directive that the app registers. If the import is the directive too, add \`const ${prefixed} = ${name}\`.`,
)

export const cannotRewrite = coded('cannot-rewrite', 'error', {
  tooDeep: 'This file is nested too deeply to be rewritten. Split up its deepest expression.',
  scriptTooDeep: 'This script is nested too deeply.',
  unparsedMacros: (reason: string) =>
    `${reason}\nThe macros of a file that does not parse cannot be rewritten. If it is valid in a syntax such as Flow, name that plugin in \`babelParserPlugins\`.`,

  // early-macros
  inheritAttrs:
    "This component's options are out of reach. Add `inheritAttrs: false` to them, and remove this attribute.",

  // export-setup
  setupValue: (reason: string) =>
    `The value of \`setup\` has to be a parameter list, such as \`props, { emit }\`: ${reason}`,
  secondDefault: 'This component has a default export already. Merge the two.',
  listedDefault: "Write the component's options as `export default …`.",
  exportName: (name: string) => `No variable can be named \`${name}\`. Export this under another name.`,
  secondSetup: '`<script setup>` is the `setup` of this component. Move this code there.',
  destructuredProps:
    'Destructured props are not reactive in the `setup()` that this component needs. Use `props.name`.',
  optionTwice: (key: string) => `This component declares its ${key} twice. Keep one of the two.`,
  unmergedOption: (key: string) =>
    `This component declares its ${key} twice, and the two cannot be merged. Write this option out as an object, or keep one of the two.`,
  macroInSetupFunction: (name: string) =>
    `\`${name}\` needs today's \`<script setup>\`, and this component's options, \`export *\` or parameters need \`setup()\`. Replace the macro with the option that it stands for.`,
  localInOptions: (name: string) =>
    `The component's options cannot use \`${name}\`, which exists only while \`setup()\` runs. Declare it in a plain \`<script>\`.`,
  localComponent: (tag: string, local: string) =>
    `A template in another file finds a \`<${tag}>\` tag only if it is registered, and what is made in \`setup()\` cannot be. Declare \`${local}\` in a plain \`<script>\`, and export it here.`,
  localDirective: (name: string) =>
    `The directive \`${name}\` has to be registered, so it cannot use the variables of \`setup()\`. Pass them as its value.`,
  unresolvedType: 'The members of this type cannot be read from this file alone. Write them out here.',
  parameterTwice: (name: string) => `The \`setup\` attribute has \`${name}\` too. Use one or the other.`,

  // reactivity-transform
  escapeArguments: (name: string) =>
    `\`${name}\` has to be called with one argument, as in \`${name}(count)\`.`,
  macroArguments: (name: string) => `\`${name}\` takes one argument: a ref, or an object to destructure.`,
  strayMacro: (name: string, maker?: string) =>
    `\`${name}\` can only initialise a variable, as in \`let a = ${name}(…)\`.${maker ? ` Elsewhere, use Vue's \`${maker}()\`.` : ''}`,
  destructuredRef: (name: string) =>
    `\`${name}\` makes one variable, and cannot be destructured. Use a plain name, or destructure \`$(object)\`.`,
  macroInUsing: (name: string) =>
    `\`${name}\` cannot initialise a \`using\` declaration. Declare the variable with \`let\` or \`const\`.`,
  refTwice: (name: string) =>
    `\`${name}\` holds a ref, and is declared twice. Give one of them another name.`,
  exportedRefTwice: 'An exported variable that holds a ref can be declared only once. Use `let`.',
  hoistedPattern: 'A `$()` pattern cannot share a `var` with a hoisted `$ref`. Use `let`.',
  escapedUnknown: (name: string) =>
    `\`${name}\` is in \`$$()\`, and comes from a macro that sfcloom does not know, so its ref is out of reach. Write that macro with Vue's own functions first.`,
  reboundConstant: (name: string) =>
    `\`${name}\` is declared \`const\`, and cannot be assigned. Declare it with \`let\`.`,
  refInWith: (name: string) =>
    `Inside \`with\`, there is no telling whether \`${name}\` is the ref variable. Drop the \`with\`.`,
  helperName: (name: string) =>
    `The name \`${name}\` is needed for Vue's \`${name.slice(1)}\`. Rename this variable.`,

  // ref-labels
  nestedLabel:
    'A `ref:` label works only at the top level of `<script setup>`. Move it there, or use `ref()`.',
  labelledExpression: 'A `ref:` label has to declare variables with a plain `=`, as in `ref: count = 0`.',
  labelledTwice: (name: string) =>
    `\`${name}\` is declared already. To assign to it, drop the \`ref:\` label.`,
  replacedRef: (name: string) =>
    `\`$${name}\` is the ref of \`${name}\`, and cannot be replaced. Assign to \`${name}\`.`,

  // removed-directives
  isTwice: 'This element has both `v-is` and `is`, which are one attribute now. Remove one.',
  keptWhiteSpace: (tag: string) =>
    `No other tag keeps its white space as \`<${tag}>\` does. Write \`<component :is>\`, and bind the text with \`v-text\`.`,

  // renamed-exports
  renamedKeys(name: string, to: string, keys: Record<string, string>) {
    const changes = Object.entries(keys).map(([before, now]) => `\`${before}\` is now \`${now}\``)
    return `\`${name}\` is now \`${to}\`, whose ${changes.join(' and ')}. Not all that it is given is in sight, so rename these by hand.`
  },

  // style-vars
  varsValue: (reason: string) =>
    `\`vars\` has to be an object expression, as in \`vars="{ color }"\`: ${reason}`,
  varsWithNoHome: `These \`vars\` can be set neither in this component's template nor in its script. ${BIND_VARS}`,
  varsInSrc:
    'The `var()`s of a scoped `src` file cannot be rewritten from here. Move its CSS into this block.',
  importedVar: (key: string) =>
    `\`--${key}\` is left to a file that this block imports, whose \`var()\`s cannot be rewritten from here. Move that CSS into this block, or remove \`${key}\` if nothing reads it.`,
  hiddenVar: (name: string) =>
    `This loop's \`${name}\` hides the one that \`<style vars>\` needs. Rename the loop's variable.`,
})

export const assignedConstant = coded('assigned-constant', 'warning', {
  build: (name: string) => `\`${name}\` is declared \`const\`, and is assigned. Declare it with \`let\`.`,
  migration: (name: string) =>
    `\`${name}\` is declared \`const\`, and is assigned. This now sets \`${name}.value\`, as it did in Vue 3.2. Check that it is meant to.`,
})

export const clientOnlyVars = coded(
  'client-only-vars',
  'warning',
  `Not every root of this component can take a \`:style\`, so a server does not render these \`vars\` there. ${BIND_VARS}`,
)

const INSTEAD_OF_MACRO: Record<string, string | undefined> = {
  $defineModels: 'Write one `defineModel()` for each model, and use its `.value`.',
  $defineModel: 'Write `defineModel()`, and use its `.value`.',
  $defineProp: 'Destructure `defineProps()`.',
  $definePropsRefs: 'Destructure `defineProps()`.',
}

export const notMigrated = coded('not-migrated', 'warning', {
  ...SINGLE_EMIT,
  removedExport,
  joinedDeep: (deep: string) =>
    `What follows this \`${deep}\` describes the element before it, which \`:deep()\` cannot say. Move it before a \`:deep()\`, or into one if a descendant was meant.`,
  deepInLess: (deep: string) =>
    `Less drops a \`${deep}\` that ends a selector, so these rules do not reach into children. Write \`:deep( )\` if they should, and otherwise remove it.`,
  unknownMacro: (name: string, isSure: boolean) =>
    `\`${name}()\` ${isSure ? 'is' : 'looks like'} a macro that sfcloom does not know, so it is left as it is. ` +
    (INSTEAD_OF_MACRO[name] ??
      "Write it with Vue's own functions, and add `.value` to the uses of its variables."),
  macroType: (name: string) =>
    `\`${name}\` is a type of the macros, which are gone now. Replace it with a plain type.`,
  useContext:
    "This `useContext` may be the project's own, so it is left as it is. If it is Vue 3.0's, import it from 'vue' and run this again.",
})
