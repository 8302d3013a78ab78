import { type Build, type Component, hasErrors, type Linker, type Output } from '../shared/index.js'
import { withSource } from '../shared/source/index.js'
import { loaderItems, resolverOf } from './context.js'
import { refuseLostOptions } from './errors/lost-options.js'
import { withoutHoldingSlot } from './routing/build-slots.js'
import type { Owner } from './routing/owners.js'
import { type BlockQuery, blockRequest, readBlockQuery, requestFor } from './routing/requests.js'
import { inlinePickingStep } from './routing/rspack.js'
import { type Context, WebpackState } from './state.js'
import { isRspack } from './tools/is-rspack.js'

const HOT_RUNTIME = require.resolve('./hot/browser/runtime.js')

/** Turns a `.vue` file into its main module. */
export async function makeMainModule(context: Context, content: Buffer): Promise<Output> {
  const state = WebpackState.of(context)
  const { resourcePath, resourceQuery, _module } = context
  const owner = state.owners.add(resourcePath, resourceQuery, loaderItems(context), _module?.layer)
  refuseLostOptions(owner, state.owners.rivalOf(owner))
  const build = state.buildFor(context, owner.options)
  const source = state.project.source(owner.file, content)
  const component = await withoutHoldingSlot(
    context,
    build.component(source, owner.query, resolverOf(context)),
  )
  const { diagnostics, dependencies } = component

  context.addBuildDependency?.(state.project.vueManifest)
  if (owner.earlierLoaders.length > 0) {
    state.generatedSources.set(owner.file, { source, files: context.getDependencies() })
    if (component.template?.isExternal) context.cacheable(false)
  }

  state.reported.add(diagnostics)
  const linker = linkerFor(context, owner, component, build)
  const asked = readBlockQuery(resourceQuery)
  const code = asked && !hasErrors(diagnostics) ? forwardTo(asked, linker) : component.main(linker)
  // Without a map, webpack would list the generated code as one more source under the component's name.
  const map = build.settings.sourceMap ? withSource({ mappings: 'A', names: [] }, source) : undefined
  return { code, map, diagnostics, dependencies }
}

function linkerFor(context: Context, owner: Owner, component: Component, build: Build): Linker {
  const onRspack = isRspack(context._compiler)
  const link: Linker['block'] = (address) => {
    const block = component.block(address)
    const { match, resource, query } = blockRequest(block, build, onRspack)
    if (onRspack) {
      // The plugin cannot see there which component asked for a block.
      WebpackState.of(context).owners.addBlock(block.file, query, owner.file, context._module?.layer)
      return `${match}!=!${inlinePickingStep(block, owner, context)}${resource}`
    }
    const request = `${match}!=!${resource}`
    // webpack 4 knows no fragments, and so no escape for them.
    return context._compiler?.webpack ? request : request.replaceAll('\0#', '#')
  }
  const linker: Linker = {
    block: link,
    component: (file, query) => requestFor(file, context.context) + query,
    standsInForVueLoader: true,
  }
  if (!build.settings.hot) return linker
  // `module` does not exist in a strict ES module, and webpack 4 does not know `import.meta`.
  const api = context._compiler?.webpack ? 'import.meta.webpackHot' : 'module.hot'
  return { ...linker, hot: { runtime: requestFor(HOT_RUNTIME, context.context), api } }
}

/** For code that imports a block itself, as `App.vue?vue&type=style&index=0`. */
function forwardTo(asked: BlockQuery, linker: Linker): string {
  const request = JSON.stringify(linker.block(asked))
  // A CSS module may have named exports alone.
  const value = asked.module ? 'Object(block).default || Object.assign({}, block)' : 'Object(block).default'
  return `import * as block from ${request}\nexport * from ${request}\nexport default ${value}\n`
}
