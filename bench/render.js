// Prints the props and the server-rendered HTML of each component that a bundle exports.
const { createSSRApp, h } = require('vue')
const { renderToString } = require('vue/server-renderer')

const describe = (_, value) => (typeof value === 'function' ? `function ${value.name}` : value)

function propsOf(component) {
  return component ? { ...propsOf(component.extends), ...component.props } : {}
}

async function render(component) {
  const app = createSSRApp(() => h(component, { label: 'label' }, () => 'content'))
  app.config.warnHandler = () => {}
  app.config.globalProperties.$primevue = { config: { locale: { aria: {} }, zIndex: {} } }
  let failure
  app.config.errorHandler = (error) => (failure ??= error)
  const html = await renderToString(app).catch((error) => (failure ??= error))
  // Many parts refuse to render outside their parent. They must then refuse alike.
  return failure ? { refused: failure.message } : { html }
}

async function main() {
  const results = {}
  for (const [name, component] of Object.entries(require(process.argv[2]).default)) {
    results[name] = { props: JSON.stringify(propsOf(component), describe), ...(await render(component)) }
  }
  process.stdout.write(JSON.stringify(results), () => process.exit())
}

for (const level of ['log', 'warn', 'error']) console[level] = () => {}
process.on('unhandledRejection', () => {})
main().catch((error) => process.stderr.write(error.stack, () => process.exit(1)))
