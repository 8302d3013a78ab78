// A project with every kind of file that sfcloom reads. Each has two versions, and an edit to any shows in the output.
const typed = (from, name) =>
  `<script setup lang="ts">import type { ${name} } from '${from}'\ndefineProps<{ on: ${name} }>()</script>`

const versionsOf = (n) => ({
  'package.json': `{ "private": true, "version": "1.0.${n}" }`,
  'App.vue': `<script setup>
import Aliased from './Aliased.vue'
import Mapped from './Mapped.vue'
import Parts from './Parts.vue'
import Pug from './Pug.vue'
import Twin from './Twin.vue'
</script><template><Aliased /><Mapped /><Parts /><Pug /><Twin />${n}</template>
<style scoped>p { top: ${n}px }</style>`,
  'Aliased.vue': `${typed('~/types/flag', 'Flag')}<template src="~/aliased.html" />${'\n'.repeat(n)}`,
  'Mapped.vue': `${typed('#types', 'Flag')}<template><i>${n}</i></template>`,
  'Twin.vue': `${typed('./types', 'Flag')}<template><b>${n}</b></template>`,
  'Parts.vue': `<template src="./parts.html" /><script src="./parts.js" />
<style scoped src="./parts.css" /><style module>.a { composes: b from './composed.css'; top: ${n}px }</style>`,
  'Pug.vue': `<template lang="pug">div ${n}\n  include ./row.pug</template>
<style scoped lang="scss">@use './theme'; p { top: theme.$top; background: url(./dot.svg) }</style>`,
  'tsconfig.json': `{ "extends": "./base.json", "version": ${n} }`,
  'base.json': `{ "compilerOptions": { "paths": { "#types": ["./types/${n ? 'other' : 'index'}.ts"] } } }`,
  'types/index.ts': `export * from './${n ? 'other' : 'flag'}'`,
  'types/flag.ts': `export type Flag = ${n ? 'string' : 'boolean'}`,
  'types/other.ts': `export type Flag = ${n ? 'boolean' : 'number'}`,
  'aliased.html': `<p>aliased ${n}</p>`,
  'parts.html': `<p>parts ${n}</p>`,
  'parts.js': `export default { name: 'Parts${n}' }`,
  'parts.css': `p { left: ${n}px; color: v-bind(tone${n}) }`,
  'composed.css': `.b { right: ${n}px }`,
  'row.pug': `p row ${n}`,
  '_theme.scss': `$top: ${n}px;`,
  'dot.svg': `<svg id="${n}" />`,
})

module.exports = { original: versionsOf(0), edited: versionsOf(1) }
