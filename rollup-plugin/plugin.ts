import path from 'node:path'
import type { InputOptions, Plugin, PluginContext, ResolveIdResult } from 'rollup'
import { type Options, rewritesScripts, say, SetupError } from '../shared/index.js'
import { bareImportsPlugin } from './css/bare-imports.js'
import { entryOrderPlugin } from './css/entry-order.js'
import { importedSheetsPlugin } from './css/imported-sheets.js'
import { pureInjectionsPlugin } from './css/inject.js'
import { writeOneCssFile } from './css/one-file.js'
import { splitCssPlugin } from './css/split/split-plugin.js'
import type { StyleMeta } from './css/take-style.js'
import { emittedFor, keepAssetPattern } from './css/write-file.js'
import { placeBundlerError } from './errors/place-errors.js'
import { isAboutGeneratedImport, withoutLogHook } from './errors/unused-imports.js'
import { loadBlock, stampOf, transformComponent } from './modules/components.js'
import { BLOCK_ID, readBlockId, splitId } from './modules/ids.js'
import { transformScript } from './modules/project-script.js'
import { leftoversPlugin } from './modules/unclaimed-blocks.js'
import { featureFlagsPlugin } from './options/feature-flags.js'
import { componentFilter } from './options/filter.js'
import { translateOptions } from './options/other-plugins.js'
import { nameBlockFiles } from './output/file-names.js'
import { refuseToReplaceSources } from './output/keep-sources.js'
import { OtherConfigs } from './output/other-configs.js'
import { forgetVariableNames } from './output/variable-names.js'
import { RollupState } from './state.js'
import { refuseOldRollup } from './tools/rollup-version.js'
import { viteHooks } from './tools/vite.js'
import { refuseOtherVuePlugins } from './tools/vue-plugins.js'

export interface Api {
  readonly options: Readonly<Options>
  readonly version: string
}

export function createPlugin(given?: unknown): Plugin<Api> {
  const { options, featureFlags, usesMacros } = translateOptions(given)
  const state = new RollupState(options)
  const isComponent = componentFilter(options)
  const leftovers = leftoversPlugin(state)
  const seesOnlyVueFiles = !options.include && !rewritesScripts(options)

  return {
    name: 'vue',
    api: { options, version: (require('../../package.json') as { version: string }).version },

    ...viteHooks(state, featureFlags),

    // A plugin has one place in the order of transforms, and a second is needed after all the others.
    options(input) {
      refuseOldRollup(this.meta.rollupVersion)
      state.configure(input)
      const others = [input.plugins ?? []].flat().filter((each) => each !== leftovers)
      const isNew = ({ name }: Plugin): boolean => !others.some((each) => Object(each).name === name)
      const plugins = [
        ...others,
        ...[...pluginsOfOneBuild(input, options, featureFlags), importedSheetsPlugin(state)].filter(isNew),
        leftovers,
      ]
      return { ...input, ...withoutLogHook(this.meta.rollupVersion, input, state), plugins }
    },
    buildStart(input) {
      refuseOtherVuePlugins(input.plugins ?? [])
      state.startRun(input)
      state.watchList.keepFolders(this)
    },
    resolveId: {
      // Other resolvers would search the disk for each block, and take its side effects from package.json.
      order: 'pre',
      filter: { id: /\?/ },
      handler(source, importer) {
        if (state.parts.has(source)) return source
        return source.includes('?') ? resolveWithQuery(this, source, importer, isComponent) : null
      },
    },
    load: {
      filter: { id: /\?/ },
      handler(id) {
        const { file, query } = splitId(id)
        // A block may be another instance's.
        if (BLOCK_ID.test(id))
          return state.parts.has(id) || isComponent(file) ? loadBlock(this, id, state) : null
        if (!query || !isComponent(id)) return null
        this.addWatchFile(file)
        return state.project.readIfThere(file)?.savedText ?? null
      },
    },
    transform: {
      filter: seesOnlyVueFiles ? { id: { include: /\.vue(\?|$)/, exclude: BLOCK_ID } } : undefined,
      handler(code, id) {
        return isComponent(id)
          ? transformComponent(this, code, id, state)
          : transformScript(this, code, id, state, usesMacros)
      },
    },
    shouldTransformCachedModule({ id, meta }) {
      // Making a main module is what announces its blocks and checks the files that they depend on.
      if (isComponent(id) || meta.vueHasMessages || (meta.vueStyle as StyleMeta | undefined)?.isVolatile)
        return true
      const part = state.parts.get(id)
      return part && (meta.vueTypeScript || stampOf(part, state) !== meta.vue?.stamp) ? true : null
    },
    onLog: (_level, log) => !isAboutGeneratedImport(log, state),
    watchChange(id, { event }) {
      state.noteChange(id, event === 'delete')
    },
    async buildEnd(error) {
      if (error) await placeBundlerError(error, state)
      else state.watchList.endGoodBuild()
      state.log.endRun(state.writerFor(this))
      forgetVariableNames(this, state.parts.keys())
      state.endRun(this.meta.watchMode ? 'if due' : 'now')
    },
    closeWatcher: () => state.endRun('now'),
    outputOptions: (output) => nameBlockFiles(keepAssetPattern(output)),
    generateBundle(output, bundle, isWrite) {
      if (output.sourcemap && !state.hasSourceMaps && options.sourceMap !== false)
        throw new SetupError(say.outputConflict.sourceMaps())
      const others = isWrite ? new OtherConfigs(output, bundle, state.build.settings.isProduction) : undefined
      writeOneCssFile(this, output, bundle, others, state)
      const { files } = emittedFor(output)
      refuseToReplaceSources(this, output, files)
      for (const [name, { content, sources }] of files) others?.claim(name, content, sources)
    },
  }
}

/** The plugins that look at a whole build. All the instances of `vue()` in a build share one of each. */
function pluginsOfOneBuild(
  { input }: InputOptions,
  { css }: Options,
  featureFlags: Record<string, boolean>,
): Plugin[] {
  return [
    entryOrderPlugin(input),
    bareImportsPlugin(),
    ...(css === 'split' ? [splitCssPlugin()] : []),
    ...(css === 'inject' ? [pureInjectionsPlugin()] : []),
    ...(Object.keys(featureFlags).length > 0 ? [featureFlagsPlugin(featureFlags)] : []),
  ]
}

/** Rollup finds no file for `App.vue?theme=dark`, nor for a block that the user's code imports. */
async function resolveWithQuery(
  context: PluginContext,
  source: string,
  importer: string | undefined,
  isComponent: (id: string) => boolean,
): Promise<ResolveIdResult> {
  const { file, query } = splitId(source)
  if (!query || !path.extname(file)) return null
  if (!readBlockId(source) && !isComponent(path.resolve(path.dirname(importer ?? ''), file) + query))
    return null
  const resolved = await context.resolve(file, importer)
  // A custom element takes a child's styles by its full path, even if the child itself is external.
  const isBuilt = resolved && (!resolved.external || path.isAbsolute(file))
  return isBuilt && isComponent(resolved.id) ? resolved.id + query : null
}
