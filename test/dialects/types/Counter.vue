<script setup lang="ts">
import { watch } from 'vue'

const { step = 1 } = defineProps<{ step?: number }>()
let count = $ref(0)
let title = $(defineModel<string>({ required: true }))
watch([$$(count), $$(step)], ([now, by]) => (title = (now + by).toFixed()))
</script>

<template>
  <button @click="count += step">{{ count.toFixed(1) }} {{ title.length }}</button>
  <!-- @vue-expect-error a number has no length -->
  <i :title="count.length" />
</template>
