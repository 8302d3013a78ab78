import path from 'node:path'
import {
  blockAt,
  type Build,
  failedModule,
  headline,
  type Linker,
  loadComponent,
  type LoadedComponent,
  mainModule,
  type Output,
  SetupError,
  withSource,
} from '../shared/index.js'
import { loaderItems, resolverOf } from './context.js'
import { refuseLostOptions } from './errors/lost-options.js'
import { withoutHoldingSlot } from './routing/build-slots.js'
import type { Owner } from './routing/owners.js'
import {
  type BlockQuery,
  blockRequest,
  readBlockQuery,
  requestFor,
  splitResource,
} from './routing/requests.js'
import { isRspack, withPickingStep } from './routing/rspack.js'
import { type Context, WebpackState } from './state.js'

const HOT_RUNTIME = require.resolve('./hot/browser/runtime.js')

/** Turns a `.vue` file into its main module. */
export async function makeMainModule(context: Context, content: Buffer): Promise<Output> {
  const state = WebpackState.of(context)
  const owner = state.owners.add(
    context.resourcePath,
    context.resourceQuery,
    loaderItems(context),
    context._module,
  )
  refuseLostOptions(owner, state.owners.rivalOf(owner))
  const build = state.buildFor(context, owner.options)
  const source = state.decode(owner.file, content)
  const loaded = await withoutHoldingSlot(
    context,
    loadComponent(source, owner.query, build, resolverOf(context)),
  )
  const { component, dependencies } = loaded
  context.addBuildDependency?.(build.workspace.vue.packageFile)
  if (owner.earlierLoaders.length > 0) {
    state.generatedSources.set(owner.file, { source, files: context.getDependencies() })
    if (component.template?.src) context.cacheable(false)
  }

  const { diagnostics } = component
  state.reported.add(component)
  const error = diagnostics.find(({ severity }) => severity === 'error')
  const linker = linkerFor(context, owner, loaded, build)
  const asked = readBlockQuery(context.resourceQuery)
  let code: string
  if (error) code = failedModule(loaded, linker, headline(error))
  else code = asked ? forwardTo(asked, loaded, linker) : mainModule(loaded, build, linker)
  // Without a map, webpack would list the generated code as one more source under the component's name.
  const map = build.settings.sourceMap ? withSource({ mappings: 'A', names: [] }, source) : undefined
  return { code, map, diagnostics, dependencies }
}

function linkerFor(context: Context, owner: Owner, loaded: LoadedComponent, build: Build): Linker {
  const onRspack = isRspack(context._compiler)
  const block: Linker['block'] = (address) => {
    const request = blockRequest(address, loaded, build, onRspack)
    if (onRspack) {
      // The plugin cannot see there which component asked for a block.
      const { file, query } = splitResource(request.split('!=!').at(-1)!)
      WebpackState.of(context).owners.addBlock(
        path.resolve(context.context, file),
        query,
        loaded.source.path,
        context._module?.layer,
      )
      return withPickingStep(request, owner, context)
    }
    // webpack 4 knows no fragments, and so no escape for them.
    return context._compiler?.webpack ? request : request.replaceAll('\0#', '#')
  }
  const linker: Linker = { block, defaultCustomBlocks: ['*'], standsInForVueLoader: true }
  if (!build.settings.hot) return linker
  // `module` does not exist in a strict ES module, and webpack 4 does not know `import.meta`.
  const api = context._compiler?.webpack ? 'import.meta.webpackHot' : 'module.hot'
  return { ...linker, hot: { runtime: requestFor(HOT_RUNTIME, context.context), api } }
}

/** For code that imports a block itself, as `App.vue?vue&type=style&index=0`. */
function forwardTo(asked: BlockQuery, { component, source }: LoadedComponent, linker: Linker): string {
  if (!blockAt(component, asked) || (asked.type === 'template' && component.template?.isInlined)) {
    throw new SetupError(`${source.path} has no ${asked.type} module at index ${asked.index}.`)
  }
  const request = JSON.stringify(linker.block(asked))
  // A CSS module may have named exports alone.
  const value = asked.module ? 'Object(block).default || Object.assign({}, block)' : 'Object(block).default'
  return `import * as block from ${request}\nexport * from ${request}\nexport default ${value}\n`
}
