// An app in JSX and TSX, for Babel with Vue's JSX plugin.
const { expectToTrace } = require('./harness/trace')
const { visit } = require('./harness/visit')

const files = {
  'App.vue': `
    <template><Badge :label="user?.name ?? 'nobody'" /><Field /></template>
    <script setup lang="jsx">
    import Field from './Field.vue'
    const user = null
    const Badge = (props) => <b title={encodeURI('badge')}>{props.label}</b>
    </script>`,
  'Field.vue': `
    <script lang="tsx">
    import { defineComponent, ref } from 'vue'
    export default defineComponent(() => {
      const text = ref<string>('first')
      return () => <label><input v-model={text.value} />{text.value}</label>
    })
    </script>`,
}

async function expectToWork(project) {
  const tab = await visit(project.filesIn('dist'))
  await tab.page.fill('input', ' typed')
  expect(await tab.text('#app')).toBe('nobody typed')
  expectToTrace(project, 'encodeURI(', 'App.vue')
}

module.exports = { files, expectToWork }
