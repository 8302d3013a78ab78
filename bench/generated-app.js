const CHILDREN = 4

function component(index, size, schema) {
  const children = Array.from({ length: CHILDREN }, (_, n) => index * CHILDREN + n + 1).filter(
    (n) => n < size,
  )
  const isTypeScript = Boolean(schema) || index % 2 === 0
  const props = isTypeScript
    ? `defineProps<${schema ? 'z.infer<typeof schema>' : '{ label: string; depth?: number }'}>()`
    : 'defineProps({ label: { type: String, required: true }, depth: Number })'
  const style = `
<style scoped>
.card-${index} { margin: ${index % 7}px; border: 1px solid #ccc }
.card-${index} > h2 { font-size: ${12 + (index % 5)}px }
button:hover { color: teal }
</style>
`
  return `<script setup${isTypeScript ? ' lang="ts"' : ''}>
import { computed, ref, watch } from 'vue'
${schema ? `import type { z } from 'zod'\nimport type { schema } from '${schema}'\n` : ''}${children.map((child) => `import Part${child} from './Part${child}.vue'\n`).join('')}
const props = ${props}
const count = ref(${index})
const seen = ref${isTypeScript ? '<number[]>' : ''}([1, 2])
const title = computed(() => \`\${props.label} #\${count.value}\`)
watch(count, (value) => seen.value.push(value))
</script>

<template>
  <section class="card-${index}" :class="{ even: count % 2 === 0 }">
    <h2 :title="label">{{ title }}</h2>
    <button type="button" @click="count++">Add one</button>
    <p v-if="count > 10">Many: {{ count }}</p>
    <p v-else>Few</p>
    <ul>
      <li v-for="value in seen" :key="value">{{ value }}</li>
    </ul>
${children.map((child) => `    <Part${child} label="part ${child}" :depth="(depth ?? 0) + 1" />\n`).join('')}  </section>
</template>
${index % 3 === 2 ? '' : style}`
}

/** Components that import each other as a tree: half in TypeScript, two thirds with a scoped style. */
function generateApp(size, write) {
  for (let index = 0; index < size; index++) write(`src/Part${index}.vue`, component(index, size))
  write('main.js', "import App from './src/Part0.vue'\nexport default { App }")
}

/** The same tree, in which each component takes its props from a schema of its own. */
function generateZodApp(size, write) {
  for (let index = 0; index < size; index++) {
    write(`src/Part${index}.vue`, component(index, size, `./schema${index}`))
    write(
      `src/schema${index}.ts`,
      `import { z } from 'zod'
export const schema = z.object({
  label: z.string().min(1),
  depth: z.number().int().optional(),
  open${index}: z.boolean().optional(),
  tone: z.enum(['calm', 'loud']).optional(),
})
`,
    )
  }
  const compilerOptions = { strict: true, target: 'es2022', module: 'esnext', moduleResolution: 'bundler' }
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] }, include: ['src'] }),
  )
  write('main.js', "import App from './src/Part0.vue'\nexport default { App }")
}

module.exports = { generateApp, generateZodApp }
