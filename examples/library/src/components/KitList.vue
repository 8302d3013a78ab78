<script setup lang="ts" generic="Item extends { id: number }">
defineProps<{ items: Item[] }>()
defineSlots<{ default(props: { item: Item }): unknown }>()
</script>

<template>
  <ul :class="$style.list">
    <li v-for="item in items" :key="item.id"><slot :item /></li>
  </ul>
</template>

<style module>
.list {
  list-style-type: square;
}
</style>
