<script setup>
const { touched, problem } = defineProps({
  modelValue: String,
  label: String,
  touched: Boolean,
  problem: String,
})
defineEmits(['update:modelValue'])

// Nobody is scolded for a field that they have not touched.
const note = $computed(() => (touched ? problem || 'Changed.' : ''))
const noteColor = $computed(() => (problem ? 'firebrick' : 'seagreen'))
</script>

<template>
  <label>
    <span>{{ label }}</span>
    <input
      :value="modelValue"
      :aria-invalid="touched && Boolean(problem)"
      @input="$emit('update:modelValue', $event.target.value)"
    />
    <small>{{ note }}</small>
  </label>
</template>

<style scoped>
label {
  display: grid;
  gap: 0.25rem;
}

small {
  min-height: 1lh;
  color: v-bind(noteColor);
}
</style>
