import {
  asPluginLog,
  hasErrors,
  type Options,
  PROJECT_SCRIPT,
  rewritesScripts,
  say,
  SetupError,
  TerminalLog,
  validateOptions,
} from '../shared/index.js'
import { readQuery } from '../shared/source/index.js'
import { Rewriter } from './rewriter.js'
import { toError } from './to-error.js'
import { optimizeDeps } from './tools/dependency-scan.js'
import { PluginVue } from './tools/plugin-vue.js'
import type { Code, ConfigContext, PluginContext, Plugins, ResolvedConfig } from './vite-api.js'

const OPTION_NAMES = ['legacySyntax', 'reactivityTransform', 'babelParserPlugins', 'messages'] as const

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
  let log: TerminalLog
  const write = (text: string): void => config.logger.info(`[sfcloom] ${text}`)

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
      log = new TerminalLog(config.command === 'serve')
      if (!config.isWorker) joinPlugins(config.plugins)
    },
    buildStart({ plugins }: { plugins: Plugins }): void {
      // A worker's config lists the page's plugins, and not its own.
      if (config.isWorker) joinPlugins(plugins)
    },
    buildEnd: () => log.endRun(write),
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
        if (!isComponent && !isTemplate && !isScript) return null
        const kind = isComponent ? 'componentModule' : isTemplate ? 'template' : 'script'
        const { diagnostics, ...output } = rewriter[kind](file, code)
        log.print(diagnostics, write)
        for (const each of diagnostics)
          if (each.severity === 'warning') this.warn(asPluginLog(each, config.root))
        if (hasErrors(diagnostics)) throw toError(diagnostics, config.root)
        return output.map ? { code: output.code, map: output.map } : null
      },
    },
  }
  return { name: 'sfcloom:dialects', enforce: 'pre', ...hooks }
}

function checked(given: unknown): DialectOptions {
  const options = validateOptions(given)
  const other = Object.keys(options).find((name) => !OPTION_NAMES.some((each) => each === name))
  if (other) throw new SetupError(say.unknownOption.onVite(other, OPTION_NAMES))
  return options
}

function splitId(id: string): { file: string; query: Map<string, string | undefined> } {
  const [file, query = ''] = id.split('?', 2)
  return { file, query: new Map(readQuery(query).map(([key, value]) => [key, value])) }
}
