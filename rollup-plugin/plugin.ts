import path from 'node:path'
import type { Plugin, PluginContext, ResolveIdResult, SourceDescription } from 'rollup'
import { PROJECT_SCRIPT, scriptFileModule } from '../shared/block-modules.js'
import type { RollupOptions } from '../shared/options/types.js'
import { validateOptions } from '../shared/options/validate.js'
import { SourceFile } from '../shared/source-file.js'
import { placeBundlerError } from './bundler-errors.js'
import { loadBlock, stampOf, transformComponent } from './components.js'
import { entryOrderPlugin } from './css/entry-order.js'
import type { StyleMeta } from './css/take-style.js'
import { keepAssetPattern, writeCssFile } from './css/write-file.js'
import { nameBlockFiles } from './file-names.js'
import { componentFilter } from './filter.js'
import { BLOCK_ID, readBlockId, splitId } from './ids.js'
import { leftoversPlugin } from './leftovers.js'
import { report } from './report.js'
import { Session } from './session.js'
import { isAboutGeneratedImport, withoutLogHook } from './unused-imports.js'
import { forgetVariableNames } from './variable-names.js'

export interface Api {
  readonly options: Readonly<RollupOptions>
  readonly version: string
}

export function createPlugin(given?: RollupOptions): Plugin<Api> {
  const options = validateOptions(given)
  const session = new Session(options)
  const isComponent = componentFilter(options)
  const leftovers = leftoversPlugin(session)
  const seesOnlyVueFiles = !options.include && !options.reactivityTransform

  return {
    name: 'vue',
    api: { options, version: (require('../../package.json') as { version: string }).version },

    // A plugin has one place in the order of transforms, and a second is needed after all the others.
    options(input) {
      session.configure(input)
      const others = [input.plugins].flat().filter((each) => each !== leftovers)
      const plugins = [...others, entryOrderPlugin(), leftovers]
      return { ...input, ...withoutLogHook(this.meta.rollupVersion, input, session), plugins }
    },
    buildStart(input) {
      session.startRun(input)
      session.watchList.keepFolders(this)
    },
    resolveId: {
      // Other resolvers would search the disk for each block, and take its side effects from package.json.
      order: 'pre',
      filter: { id: /\?/ },
      handler(source, importer) {
        if (session.parts.has(source)) return source
        return source.includes('?') ? resolveWithQuery(this, source, importer, isComponent) : null
      },
    },
    load: {
      filter: { id: /\?/ },
      handler(id) {
        if (BLOCK_ID.test(id)) return loadBlock(this, id, session)
        const { file, query } = splitId(id)
        if (!query || !isComponent(id)) return null
        this.addWatchFile(file)
        return session.workspace.disk.read(file)?.savedText ?? null
      },
    },
    transform: {
      filter: seesOnlyVueFiles ? { id: { include: /\.vue(\?|$)/, exclude: BLOCK_ID } } : undefined,
      handler(code, id) {
        return isComponent(id)
          ? transformComponent(this, code, id, session)
          : transformScript(this, code, id, session)
      },
    },
    shouldTransformCachedModule({ id, meta }) {
      // Making a main module is what announces its blocks and checks the files that they depend on.
      if (isComponent(id) || (meta.vueStyle as StyleMeta | undefined)?.isVolatile) return true
      const part = session.parts.get(id)
      return part && (meta.vueTypeScript || stampOf(part, session) !== meta.vue?.stamp) ? true : null
    },
    onLog: (_level, log) => !isAboutGeneratedImport(log, session),
    watchChange(id, { event }) {
      if (event === 'delete') session.workspace.forget(id)
    },
    async buildEnd(error) {
      if (error) await placeBundlerError(error, session)
      else session.watchList.endGoodBuild()
      forgetVariableNames(this, session.parts.keys())
      session.endRun(this.meta.watchMode ? 'if due' : 'now')
    },
    closeWatcher: () => session.endRun('now'),
    outputOptions: (output) => nameBlockFiles(keepAssetPattern(output)),
    generateBundle(output, bundle) {
      if (output.sourcemap && !session.hasSourceMaps) {
        this.warn(
          'Components have no source maps, since the `output` given to rollup() asked for none. Set `sourcemap` there too.',
        )
      }
      writeCssFile(this, output, bundle, options)
    },
  }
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
  return resolved && !resolved.external && isComponent(resolved.id) ? resolved.id + query : null
}

function transformScript(
  context: PluginContext,
  code: string,
  id: string,
  session: Session,
): SourceDescription | null {
  const { options, root } = session
  if (!options.reactivityTransform || !code.includes('$') || id.includes('\0') || BLOCK_ID.test(id))
    return null
  const { file } = splitId(id)
  if (!PROJECT_SCRIPT.test(file)) return null
  const source = new SourceFile(file, code)
  const output = scriptFileModule(source, options, session.build.settings)
  report(context, output.diagnostics, root)
  return output.code === source.text ? null : { code: output.code, map: output.map }
}
