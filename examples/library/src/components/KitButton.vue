<script setup lang="ts">
import type { ButtonProps } from '@/props.js'

const { label, tone = 'plain' } = defineProps<ButtonProps>()
</script>

<template>
  <button :class="tone">{{ label }}</button>
</template>

<style scoped lang="scss">
@use '@/styles/theme';

button {
  @include theme.with-arrow;
}

.danger {
  color: theme.$danger;
}
</style>
