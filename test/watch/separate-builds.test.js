const { build, hosts, Project } = require('../harness')
const { cleanBuild, comparable } = require('./rebuilders')

const FILES = {
  'App.vue': `<template><x-y>[[ flavour ]] {{ flavour }}</x-y></template>
<script setup lang="ts">
import type { Props } from './props'
defineProps<Props>()
const flavour = 1
</script>
<style scoped>p { order: v-bind(flavour) }</style>`,
  'props.ts': "import type { Base } from 'flavour/base'\nexport interface Props extends Base {}",
  'sweet/base.ts': 'export interface Base { sugar: string }',
  'salty/base.ts': 'export interface Base { salt: number }',
}
const flavoured = (folder) => ({ sourceMap: true, alias: (project) => ({ flavour: project.path(folder) }) })
const sweet = flavoured('sweet')
const PAIRS = [
  ['a client and a server', sweet, { ...sweet, server: true }],
  ['development and production', sweet, { ...sweet, mode: 'production' }],
  ['different aliases', sweet, flavoured('salty')],
  ['different delimiters', sweet, { ...sweet, options: { compilerOptions: { delimiters: ['[[', ']]'] } } }],
  [
    'different functions among their options',
    { ...sweet, options: { compilerOptions: { isCustomElement: () => false } } },
    { ...sweet, options: { compilerOptions: { isCustomElement: (tag) => tag === 'x-y' } } },
  ],
]

describe.each(hosts)('%s', (host) => {
  test.each(PAIRS)('builds for %s do not meet, at once or in turn', async (_, ...configs) => {
    const project = new Project(FILES)
    const alone = []
    for (const config of configs) alone.push(await cleanBuild(host, project, config))
    expect(alone[0]).not.toEqual(alone[1])

    const together = await Promise.all(configs.map((config) => build(host, project, config)))
    expect(together.map(comparable)).toEqual(alone)
    for (const index of [0, 1, 0])
      expect(comparable(await build(host, project, configs[index]))).toEqual(alone[index])
  })
})
