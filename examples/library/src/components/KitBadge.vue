<script setup lang="ts">
defineProps<{ count: number }>()
</script>

<template>
  <span class="kit-badge">{{ count }} unread</span>
</template>

<style scoped>
.kit-badge {
  border-radius: 1em;
}
</style>
