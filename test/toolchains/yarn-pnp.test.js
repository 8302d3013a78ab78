// Under Yarn's Plug'n'Play every package is in a zip file, and may import only what it declares.
const fs = require('node:fs')
const path = require('node:path')
const { browserTest } = require('../harness/browser')
const { rollupConfig } = require('./harness/bundlers')
const { visit } = require('./harness/visit')
const { startRegistry } = require('./local-registry')
const { pinned } = require('./made-up-framework')
const { managedProject, STRICT_PNP } = require('./package-managers')

/** The app does not depend on this. */
const tokens = {
  'package.json': { name: '@made-up/tokens', version: '1.0.0', types: 'types/all.d.ts' },
  'types/all.d.ts': 'export interface Sized { size?: number }',
  '_index.scss': '$base: 1;',
  'base.less': '@base: 2;',
}

const palette = {
  'package.json': { name: '@made-up/palette', version: '1.0.0' },
  'theme.styl': 'shrink = 3',
}

const kit = (name, prop) => ({
  'package.json': {
    name,
    version: '1.0.0',
    types: 'types/all.d.ts',
    dependencies: { '@made-up/tokens': '1.0.0' },
  },
  'types/all.d.ts': `
    import type { Sized } from '@made-up/tokens'
    export interface KitProps extends Sized { ${prop}?: string }`,
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['${configDir}/src/*'] } } },
  'theme.scss': '@use "@made-up/tokens"; $order: tokens.$base;',
  'theme.less': '@import "@made-up/tokens/base"; @grow: @base;',
})

const manifest = (kitVersion) => ({
  name: 'app',
  private: true,
  workspaces: ['packages/*'],
  scripts: { build: 'rollup --config --failAfterWarnings' },
  devDependencies: {
    ...pinned('@rollup/plugin-node-resolve', '@rollup/plugin-replace', 'rollup', 'rollup-plugin-esbuild'),
    ...pinned('esbuild', 'less', 'pug', 'sass', 'stylus', 'vue'),
    '@made-up/kit': kitVersion,
    '@made-up/palette': '1.0.0',
    brand: 'workspace:*',
    sfcloom: '*',
  },
})

const files = {
  ...STRICT_PNP,
  ...rollupConfig({
    imports: "import esbuild from 'rollup-plugin-esbuild'",
    plugins: 'vue({ reactivityTransform: true }), esbuild({ tsconfig: false })',
  }),
  'package.json': manifest('1.0.0'),
  'tsconfig.json': { extends: '@made-up/kit/tsconfig.json' },
  'packages/looks/package.json': { name: 'brand' },
  'packages/looks/_gaps.scss': '$gap: 4px;',
  'packages/looks/gaps.less': '@gap: 5px;',
  'src/own.ts': 'export interface OwnProps { own?: string }',
  'App.vue': `
<script setup lang="ts">
import type { KitProps } from '@made-up/kit'
import type { OwnProps } from '@/own'
const props = defineProps<KitProps & OwnProps>()
let count = $ref(0)
</script>
<template lang="pug">
button(@click="count++") {{ Object.keys(props).sort().join() }} {{ count }}
</template>
<style scoped lang="scss">@use "@made-up/kit/theme"; button { order: theme.$order }</style>
<style scoped lang="scss">@use "~@made-up/kit/theme"; button { z-index: theme.$order }</style>
<style scoped lang="less">@import "@made-up/kit/theme"; button { flex-grow: @grow }</style>
<style scoped lang="scss">@use "brand/gaps"; button { row-gap: gaps.$gap }</style>
<style scoped lang="less">@import "brand/gaps"; button { column-gap: @gap }</style>
<style scoped lang="stylus">
@import "@made-up/palette/theme"
button
  flex-shrink shrink
</style>`,
}

let registry
beforeAll(async () => {
  registry = await startRegistry([
    tokens,
    palette,
    kit('@made-up/kit', 'first'),
    kit('@made-up/next-kit', 'second'),
  ])
})
afterAll(() => registry?.close())

browserTest(
  'types, preprocessors and the cache work without node_modules, and follow an upgrade',
  async () => {
    const project = await managedProject('Yarn 4', registry, files)
    async function build() {
      await project.install()
      await project.runScript('build', { NODE_ENV: 'production' })
      return visit(project.filesIn('dist'))
    }

    const tab = await build()
    await tab.page.click('button')
    expect(await tab.text('button')).toBe('first,own,size 1')
    const styles = ['order', 'z-index', 'flex-grow', 'flex-shrink', 'row-gap', 'column-gap'].map((name) =>
      tab.style('button', name),
    )
    expect(await Promise.all(styles)).toEqual(['1', '1', '2', '3', '4px', '5px'])
    expect(Object.keys(project.filesIn('.yarn/.cache/sfcloom'))).toEqual([
      expect.stringMatching(/\.sfcloom$/),
    ])
    expect(fs.existsSync(path.join(project.root, 'node_modules'))).toBe(false)

    // The old zip file stays in Yarn's cache, unchanged. The new one has the package under another name.
    project.write({ 'package.json': manifest('npm:@made-up/next-kit@1.0.0') })
    expect(await (await build()).text('button')).toBe('own,second,size 0')
  },
)
