/** A component whose state is the number of clicks on its button. */
function counter({ name = 'count', attrs = '', script = '', template = '', rest = '' } = {}) {
  return `<template>
  <div class="${name}"><button @click="n++">${name} {{ n }}</button>${template}</div>
</template>
<script setup${attrs}>
import { ref } from 'vue'
${script}
const n = ref(0)
</script>
${rest}`
}

/** A counter with another inside it, so that a story can tell which of the two kept its state. */
function family(kid = {}) {
  return {
    'App.vue': counter({ name: 'app', script: "import Kid from './Kid.vue'", template: ' <Kid />' }),
    'Kid.vue': counter({ name: 'kid', ...kid }),
  }
}

module.exports = { counter, family }
