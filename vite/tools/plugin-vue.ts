// @vitejs/plugin-vue also reads components from disk, past every other plugin: to compare two versions on a hot
// update, and to serve a block. All that it reads goes to its `compiler` option, so the rewrite is put in there too.
import type * as CompilerSfc from '@vue/compiler-sfc'
import { formatDiagnostic, hasErrors, loadPackage, type Options } from '../../shared/index.js'
import { compose } from '../../shared/source/index.js'
import type { Rewriter } from '../rewriter.js'
import { toError } from '../to-error.js'
import type { Code, PluginContext, Plugins } from '../vite-api.js'

type Compiler = typeof CompilerSfc
type Load = (this: PluginContext, ...args: unknown[]) => Code | string | undefined | Promise<Code | undefined>

interface Plugin {
  name: string
  api: {
    options: {
      compiler?: Compiler | null
      script?: Pick<Options, 'babelParserPlugins'>
      template?: Pick<Options, 'compilerOptions'>
    }
  }
  load: Load | { handler: Load }
}

/** A config may be resolved more than once with the same plugins. */
const unwrapped = new WeakMap<Compiler, Compiler>()

export class PluginVue {
  private constructor(private readonly plugin: Plugin) {}

  static findIn(plugins: Plugins): PluginVue | undefined {
    const plugin = plugins.find(({ name }) => name === 'vite:vue') as Plugin | undefined
    return plugin?.api?.options && new PluginVue(plugin)
  }

  /** The options of @vitejs/plugin-vue that say how a component is to be read. */
  get options(): Options {
    const { script, template } = this.plugin.api.options
    return { babelParserPlugins: script?.babelParserPlugins, compilerOptions: template?.compilerOptions }
  }

  useRewriter(rewriter: Rewriter): void {
    const { api } = this.plugin
    const given = api.options.compiler ?? loadPackage<Compiler>('vue/compiler-sfc', rewriter.root)
    // @vitejs/plugin-vue reports a missing Vue itself.
    if (!given) return
    const original = unwrapped.get(given) ?? given
    const compiler = withRewrite(original, rewriter)
    unwrapped.set(compiler, original)
    api.options = { ...api.options, compiler }
  }

  /** A block that is a module of its own comes with a map to the rewritten text, which has to lead further. */
  async loadBlock(
    context: PluginContext,
    file: string,
    args: unknown[],
    rewriter: Rewriter,
  ): Promise<Code | null> {
    if (!rewriter.lastRewriteOf(file)) return null
    const { load } = this.plugin
    const block = await (typeof load === 'function' ? load : load.handler).apply(context, args)
    if (typeof block !== 'object') return null
    const earlier = rewriter.lastRewriteOf(file)?.map
    return { code: block.code, map: block.map && compose(block.map, () => earlier) }
  }
}

function withRewrite(compiler: Compiler, rewriter: Rewriter): Compiler {
  /** Vue counts an error's place in the rewritten text, and quotes that. */
  function throwOwnErrors(file: string): void {
    const rewritten = rewriter.lastRewriteOf(file)
    const diagnostics = rewritten ? rewriter.diagnose(rewritten.source) : []
    if (hasErrors(diagnostics)) throw toError(diagnostics, rewriter.root)
  }

  return {
    ...compiler,
    parse(text, options = {}) {
      const { filename = '' } = options
      const finished = rewriter.finish(filename, text)
      if (finished && hasErrors(finished.diagnostics)) throw toError(finished.diagnostics, rewriter.root)
      if (finished || rewriter.lastRewriteOf(filename)?.code === text) {
        const result = compiler.parse(finished?.map ? finished.code : text, options)
        if (result.errors.length > 0) throwOwnErrors(filename)
        return result
      }
      const { code, map, diagnostics } = rewriter.component(filename, text)
      if (hasErrors(diagnostics)) {
        if (!filename.endsWith('.vue')) throw toError(diagnostics, rewriter.root)
        return compiler.parse(standInFor(diagnostics.map(formatDiagnostic).join('\n')), options)
      }
      // Errors in text from the disk are reported when it comes as a module.
      return compiler.parse(map ? code : text, options)
    },
    compileScript(descriptor, options) {
      // Vue 3.3 and 3.4 have this part of the Reactivity Transform behind a flag.
      const propsDestructure = options.propsDestructure ?? (rewriter.options.reactivityTransform || undefined)
      try {
        return compiler.compileScript(descriptor, { ...options, propsDestructure })
      } catch (thrown) {
        throwOwnErrors(descriptor.filename)
        throw thrown
      }
    },
    compileTemplate(options) {
      const result = compiler.compileTemplate(options)
      if (result.errors.length > 0) throwOwnErrors(options.filename)
      return result
    },
  }
}

/**
 * For a component that cannot be rewritten. Throwing would leave the overlay up once the edit is undone. A new
 * `v-bind()` has the main module fetched again, once now, which reports the error, and once after the fix.
 */
function standInFor(message: string): string {
  const literal = JSON.stringify(message).replaceAll('<', '\\u003c')
  return `<script>throw new Error(${literal})</script><style>a { color: v-bind(sfcloomError) }</style>`
}
