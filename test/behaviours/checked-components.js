// Components for checks.test.js. `‸code‸` marks the place of a message, and is taken out before the build.

const { versions } = require('../harness')

const N = '‸unknown-name‸'
const CLASS = '‸unknown-class‸'
const EVENT = '‸undeclared-event‸'
const REF = '‸unwrapped-ref‸'
const BLOCK = '‸misspelt-block‸'

const CARD = "import UserCard from './UserCard.vue'"
const setup = (script, template, lang = 'js') =>
  `<script setup lang="${lang}">\nimport { computed, ref, watch } from 'vue'\n${script}\n</script>\n<template>\n${template}\n</template>\n`
const options = (script, template) => `<script>\n${script}\n</script>\n<template>\n${template}\n</template>\n`

exports.MISTAKES = {
  'Expressions.vue': setup(
    "const count = ref(0), items = [], userName = ''; defineProps(['title'])",
    `<p v-if="${N}cuont" :title="${N}titel" :[${N}conut]="1">{{ 'cuont' + count.cuont + ${N}cuont }}</p>
     <p v-else :title="count &amp;&amp; \`cuont \${${N}cuont}\`" @click="count++; ${N}countt--" />
     <p v-for="(entry, index) in ${N}itmes" :key="${N}indx">{{ { cuont: ${N}enrty, ${N}username } }}</p>`,
  ),
  ...(versions.vueAtLeast(4) && {
    'Shorthand.vue': setup("defineProps(['pageSize'])", `<p :${N}page-szie />`),
  }),
  'Tags.vue': setup(
    `${CARD}\nimport SideBar from './UserCard.vue'`,
    `<UserCard v-slot="{ person }">{{ ${N}persn }}</UserCard><${N}user-crad /><${N}SideBsr />`,
  ),
  'Options.vue': options(
    `import { defineComponent } from 'vue'
     ${CARD}
     const mapState = () => ({})
     export default defineComponent({
       components: { UserCard },
       props: { 'page-size': Number },
       data: () => ({ count: 0 }),
       computed: { ...mapState(['basket']) },
       methods: { save() {} },
     })`,
    `<${N}UserCrad @click="${N}svae">{{ ${N}cuont + ${N}pageSzie + ${N}bakset }}</UserCrad>`,
  ),
  'Rewritten.vue': `<script setup>let count = $ref(0)</script><template>{{ ${N}cuont }}</template>`,
  'Pug.vue': `<template lang="pug">
  div
    ${N}UserCrad(v-if="count && ${N}cuont" :class="$style.${CLASS}titel" @click="emit('${EVENT}close')")
    p {{ ${REF}count.value }}
    //- sfcloom-ignore unknown-name
    p {{ conut }}
</template>
<script setup>
import { ref } from 'vue'
${CARD}
const count = ref(0), color = 'red', emit = defineEmits(['save'])
emit('${EVENT}open')
</script>
<style module>.title { color: v-bind(${N}colr) }</style>`,
  'Sources.vue': '<template src="./view.html" /><script src="./logic.js" /><style module src="./look.css" />',
  'view.html': `<p :class="$style.${CLASS}titel">\n{{ ${N}cuont }}</p>`,
  'logic.js': "export default { data: () => ({ count: 1, color: 'red' }) }",
  'look.css': `/* v-bind(colr) */\n.title { color: v-bind('${N}colr + ""') }`,
  'Classes.vue': `<template><p :class="[$style['${CLASS}mian-part'], look.${CLASS}heder, $style.header]" /></template>
<style module lang="scss">.main-part { top: 0 }</style><style module="look">.header { top: 0 }</style>`,
  'Events.vue': setup(
    `interface Events { (event: 'save' | 'open'): void }
     const send = defineEmits<Events>()
     const onClose = () => send('${EVENT}close')`,
    `<p @click="send('open'); $emit('${EVENT}svae')" @blur="onClose" />`,
    'ts',
  ),
  'Refs.vue': setup(
    `const count = ref(0), name = ref(''), typed = ref<string | null>(null), double = computed(() => count.value * 2)
     watch(count, () => (count.value += 1))`,
    `<input v-model="name" @click="${REF}count.value++">{{ ${REF}name.value + ${REF}typed?.value + ${REF}double.value }}`,
    'ts',
  ),
  'SetupFunction.vue': options(
    "import { ref } from 'vue'\nexport default { setup() { const open = ref(false); return { open } } }",
    `{{ ${REF}open.value }}`,
  ),
  'Blocks.vue': `<template><p /></template><script ${BLOCK}steup>export default {}</script>
<style ${BLOCK}modul ${BLOCK}Scoped>p { top: 0 }</style><${BLOCK}scirpt>1</scirpt>`,
}

exports.RIGHT_CODE = {
  'Globals.vue': setup(
    `${CARD}
     import IconChart from './UserCard.vue'
     const router = {}, formatData = 1, user = {}, store = {}, chart = 1, label = '', dialog = ref(), Numbre = 1`,
    `<UserCart /><UserCards /><NUserCard /><UserCard /><IconCart /><IconChart /><Dialog />
     {{ route + formatDate + users + $store + chart + cart + cart + label + libel + Number(1) }}`,
  ),
  'AutoImport.vue': setup('const from = 1; const valid = () => form.check()', '{{ form + from }}'),
  'Locals.vue': setup(
    `${CARD}\nconst from = [], trail = 1`,
    `<p v-for="{ a: form } of from">{{ form }}</p><UserCard #default="{ trial }">{{ trial }}</UserCard>
     <p @click="(form) => form" :title="from.map(({ trial }) => trial)" />
     <p v-pre>{{ form }}</p><!-- {{ form }} --><p title="form">{{ /form/.test('form') }}</p>`,
  ),
  'Mixin.vue': options(
    "const shared = {}\nexport default { mixins: [shared], props: ['from'] }",
    '{{ form }}',
  ),
  'Spread.vue': options(
    'const more = {}\nexport default { setup: () => ({ from: 1, ...more }) }',
    '{{ form }}',
  ),
  'SharedProps.vue': setup(
    "import { list } from './lists.js'\ndefineProps(list); const from = 1",
    '{{ form }}',
  ),
  'lists.js': "export const list = ['form']",
  'Trial.vue': setup("import Trail from './UserCard.vue'", '<Trial v-if="false" />'),
  'Silenced.vue': setup('const count = 1', '<!-- sfcloom-ignore unknown-name -->\n<p>{{ cuont }}</p>'),
  'MadeClasses.vue': `<template>
<p :class="[$style['a-form'], $style.trial, $style.myForm, $style['is-cart'], $style['is-chart'], $style.other]" />
</template>
<style module lang="scss">
.a { &-form { top: 0 } } .a-from, .trail, .myFrom, .my-form, .is-chart { top: 0 }
@keyframes trial { to { top: 0 } }
@each $first in c, d { .is-#{$first}art { top: 0 } }
</style>`,
  'DeclaredEvents.vue': setup(
    `const emit = defineEmits({ pageChange: null }), name = 'x'
     defineProps(['onClose']); defineModel(); defineModel('title')
     emit('page-change'); emit('close'); emit('update:modelValue'); emit('update:title'); emit(name)
     const relay = (emit) => emit('other'), bus = { emit() {} }
     bus.emit('other') // emit('other')`,
    `<p v-for="emit in [relay]" @click="emit('other')" />`,
  ),
  'SharedEvents.vue': setup(
    "import { list } from './lists.js'\ndefineEmits([...list])",
    `<p @click="$emit('form')" />`,
  ),
  'InheritedEvents.vue': setup(
    "defineOptions({ mixins: [] }); defineEmits(['save'])",
    `<p @click="$emit('open')" />`,
  ),
  'ObjectsInRefs.vue': setup(
    `${CARD}
     const option = { value: 1 }, fill = (target) => (target.value = option)
     const a = ref(option), b = ref(null), c = ref(''), d = ref(''), e = ref(''), f = ref(0), g = ref(false), h = ref(0), i = ref('')
     c.value = option; fill(d)`,
    `<UserCard v-model="e" @click="f = option" /><input ref="g"><input type="radio" v-model="i" :value="option">
     <p v-for="h in [option]">{{ h.value }}</p>{{ [a.value, b.value, c.value, d.value, e.value, f.value, g.value, i.value] }}`,
  ),
  'OtherBlocks.vue':
    '<template><p /></template><story>a</story><styled>a</styled><style scope="page">p { top: 0 }</style>',
}
