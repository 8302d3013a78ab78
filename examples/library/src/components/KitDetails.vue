<script setup lang="ts">
defineProps<{ summary: string }>()
</script>

<template>
  <details>
    <summary>{{ summary }}</summary>
    <slot />
  </details>
</template>

<style scoped>
summary {
  font-style: italic;
}
</style>
