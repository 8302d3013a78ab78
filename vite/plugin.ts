import {
  type Options,
  PROJECT_SCRIPT,
  readQuery,
  rewritesScripts,
  SetupError,
  validateOptions,
} from '../shared/index.js'
import { report } from './logs.js'
import { Rewriter } from './rewriter.js'
import { optimizeDeps } from './tools/dependency-scan.js'
import { PluginVue } from './tools/plugin-vue.js'
import type { Code, ConfigContext, PluginContext, Plugins, ResolvedConfig } from './vite-api.js'

const OPTION_NAMES = ['legacySyntax', 'reactivityTransform', 'babelParserPlugins'] as const

export type DialectOptions = Pick<Options, (typeof OPTION_NAMES)[number]>

export interface VitePlugin {
  name: string
  enforce: 'pre'
}

export function createPlugin(given?: DialectOptions): VitePlugin {
  const options = { legacySyntax: true, reactivityTransform: true, ...checked(given) }
  let rewriter: Rewriter
  let pluginVue: PluginVue | undefined
  let config: ResolvedConfig

  function joinPlugins(plugins: Plugins): void {
    pluginVue = PluginVue.findIn(plugins)
    rewriter = new Rewriter({ ...pluginVue?.options, ...options }, config)
    pluginVue?.useRewriter(rewriter)
  }

  const hooks = {
    config(this: ConfigContext): object {
      // `vite build` bundles each web worker apart, with only the plugins that are listed for workers.
      const worker = { plugins: () => [createPlugin(given)] }
      return { worker, optimizeDeps: optimizeDeps(!!this?.meta?.rolldownVersion, () => rewriter) }
    },
    configResolved(resolved: ResolvedConfig): void {
      config = resolved
      if (!config.isWorker) joinPlugins(config.plugins)
    },
    buildStart({ plugins }: { plugins: Plugins }): void {
      // A worker's config lists the page's plugins, and not its own.
      if (config.isWorker) joinPlugins(plugins)
    },
    load: {
      filter: { id: /\?vue&type=/ },
      handler(this: PluginContext, id: string, ...rest: unknown[]): Promise<Code | null> | null {
        const { file, query } = splitId(id)
        if (!query.has('vue') || query.has('src') || !pluginVue) return null
        return pluginVue.loadBlock(this, file, [id, ...rest], rewriter)
      },
    },
    transform: {
      filter: { id: /\.(vue|[cm]?[jt]sx?)(\?|$)|\?vue&type=template&src/ },
      handler(this: PluginContext, code: string, id: string): Code | null {
        const { file, query } = splitId(id)
        if (id.includes('\0') || query.has('raw') || query.has('url')) return null
        const isScript =
          rewritesScripts(options) && PROJECT_SCRIPT.test(file) && !file.startsWith(`${config.cacheDir}/`)
        const isTemplate = query.get('type') === 'template' && query.has('src')
        const isComponent = file.endsWith('.vue') && !query.has('vue')
        const kind = isComponent
          ? 'componentModule'
          : isTemplate
            ? 'template'
            : isScript
              ? 'script'
              : undefined
        if (!kind) return null
        const output = rewriter[kind](file, code)
        report(this, output.diagnostics, rewriter.root)
        return output.map ? { code: output.code, map: output.map } : null
      },
    },
  }
  return { name: 'sfcloom:dialects', enforce: 'pre', ...hooks }
}

function checked(given: unknown): DialectOptions {
  const options = validateOptions(given)
  const other = Object.keys(options).find((name) => !OPTION_NAMES.some((each) => each === name))
  if (!other) return options
  throw new SetupError(
    `sfcloom/vite has no option \`${other}\`, since it leaves compiling to @vitejs/plugin-vue. Set it there. ` +
      `The options here are: ${OPTION_NAMES.join(', ')}.`,
  )
}

function splitId(id: string): { file: string; query: Map<string, string | undefined> } {
  const [file, query = ''] = id.split('?', 2)
  return { file, query: new Map(readQuery(query).map(([key, value]) => [key, value])) }
}
