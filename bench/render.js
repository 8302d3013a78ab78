// Prints the props and the server-rendered HTML of each component that a bundle exports.
const { createSSRApp, h } = require('vue')
const { renderToString } = require('vue/server-renderer')

const describe = (_, value) => (typeof value === 'function' ? `function ${value.name}` : value)

function propsOf(component) {
  return component ? { ...propsOf(component.extends), ...component.props } : {}
}

const PROPS = { label: 'label', forceMount: true }

async function render(component, parents = []) {
  const inParent = (child, parent) => h(parent, { ...PROPS, open: true }, () => child)
  const app = createSSRApp(() =>
    parents.reduceRight(
      inParent,
      h(component, PROPS, () => 'content'),
    ),
  )
  app.config.warnHandler = () => {}
  app.config.globalProperties.$primevue = { config: { locale: { aria: {} }, zIndex: {} } }
  let failure
  app.config.errorHandler = (error) => (failure ??= error)
  const html = await renderToString(app).catch((error) => (failure ??= error))
  // Some parts refuse to render without more set-up. They must then refuse alike.
  return failure ? { refused: failure.message } : { html }
}

async function main() {
  const results = {}
  const components = require(process.argv[2]).default
  for (const [name, component] of Object.entries(components)) {
    // A part of reka-ui needs the parts that go around it.
    const family = name.split('/')[0]
    const around = ['Root', 'Content', 'Item']
      .map((part) => components[`${family}/${family}${part}.vue`])
      .filter(Boolean)
    let result = await render(component)
    for (let depth = 1; result.refused && depth <= around.length; depth++)
      result = await render(component, around.slice(0, depth))
    results[name] = { props: JSON.stringify(propsOf(component), describe), ...result }
  }
  process.stdout.write(JSON.stringify(results), () => process.exit())
}

for (const level of ['log', 'warn', 'error']) console[level] = () => {}
process.on('unhandledRejection', () => {})
main().catch((error) => process.stderr.write(error.stack, () => process.exit(1)))
