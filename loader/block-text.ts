import {
  blockAt,
  type Build,
  compiledModule,
  errorAt,
  exemptGeneratedCode,
  FILE_START,
  hasErrors,
  loadComponent,
  type LoadedComponent,
  type Output,
  padToPosition,
  PROJECT_SCRIPT,
  scriptFileModule,
  SetupError,
  type SourceFile,
  templateText,
  throwingModule,
} from '../shared/index.js'
import { type BlockContext, loaderItems, resolverOf } from './context.js'
import { explainMissingRule, isUnclaimed } from './errors/missing-rule.js'
import { linesOfAdditionalData } from './routing/arrange-style.js'
import { STEPS } from './routing/loader-items.js'
import type { BlockQuery } from './routing/requests.js'
import type { Context } from './state.js'
import { useIndentedSyntax } from './tools/sass-loader.js'
import { checksTypes } from './tools/ts-loader.js'

const just = (code: string): Output => ({ code, diagnostics: [] })

/** Gives a block's module its first text. Errors of the component itself are left to its main module. */
export async function pickBlock(
  context: Context,
  blockContext: BlockContext,
  content: Buffer,
): Promise<Output> {
  const { state, build, block: query, file, key, owner } = blockContext
  // Rspack's minifier does not see that `undefined` is no function, and would keep an unused component for it.
  if (query.type === 'custom' && isUnclaimed(context, owner.loaders)) return just('export default null\n')
  const source = state.decode(file, content)
  // A template needs its component's bindings. Any other `src` file stands alone, and may be shared.
  const loaded =
    !query.external || query.type === 'template' ? await loadOwner(context, blockContext, source) : undefined
  // An owner that Rspack's cache has skipped does not know its earlier loaders.
  const mayBeGenerated = owner.earlierLoaders.length > 0 || !owner.file.endsWith('.vue')
  if (loaded && mayBeGenerated && !blockAt(loaded.component, query))
    throw new SetupError(
      `The loaders that made a component of ${file} gave another text for its <${query.type}>. ` +
        "Delete webpack's cache. If that does not help, let them handle requests with `?vue&type=` too.",
    )
  // The main module may have come from webpack's cache, or have been built before a read failed.
  const unreported = loaded && !state.reported.has(loaded.component) && loaded.component.diagnostics
  if (unreported && hasErrors(unreported))
    return { code: '', diagnostics: unreported, dependencies: loaded.dependencies }
  const start = (!query.external && loaded && blockAt(loaded.component, query)?.start) || FILE_START
  if (build.options.appendExtension && !query.external && !file.endsWith('.vue'))
    context.resourcePath += '.vue'

  const missingRule = explainMissingRule(context, query, () =>
    isInDefaultLanguage(query, loaded, source, build),
  )
  const output: Output = missingRule
    ? {
        code: query.type === 'script' ? throwingModule(missingRule) : '',
        diagnostics: [errorAt(missingRule, source, start, build.settings.root)],
      }
    : loaded
      ? fromComponent(context, blockContext, loaded)
      : fromOwnFile(blockContext, source)
  if (query.type === 'style' && query.lang === 'sass' && build.options.adaptLoaders !== false)
    useIndentedSyntax(context, output.code)
  // The main module has registered these. A block needs its own list only if webpack may reuse its module.
  if (context._compiler?.options.cache === false && !context._compiler.watchMode)
    output.dependencies = undefined
  state.handedOver.set(key, {
    ...output,
    source,
    build,
    loaded,
    start: isPadded(context, query.type) ? FILE_START : start,
  })
  return output
}

function fromComponent(
  context: Context,
  { state, build, owner, block }: BlockContext,
  loaded: LoadedComponent,
): Output {
  const { styles, customBlocks } = loaded.component
  if (block.type === 'script') {
    const output = compiledModule('script', loaded, build)
    if (!checksTypes(context)) return output
    if (owner.earlierLoaders.length === 0) state.checkedBuilds.set(owner.file, build)
    return exemptGeneratedCode(output, loaded, build)
  }
  if (block.type === 'custom') return just(customBlocks[block.index]?.content ?? '')
  if (block.type === 'style') {
    const { content = '', start = FILE_START, lang = 'css' } = styles[block.index] ?? {}
    if (!isPadded(context, 'style')) return just(content)
    const line = Math.max(1, start.line - linesOfAdditionalData(loaderItems(context)))
    return just(padToPosition(content, { ...start, line }, lang))
  }
  const html = loaderItems(context).some(({ loader }) => loader === STEPS.compileHtml.loader)
    ? templateText(loaded, build)
    : undefined
  return html === undefined ? compiledModule('template', loaded, build) : just(html)
}

function fromOwnFile({ build, block }: BlockContext, source: SourceFile): Output {
  // The main module reads a style's file too, and has reported one that cannot be decoded.
  if (block.type === 'style') return just(source.isInvalid ? '' : source.text)
  const mayHaveMacros = block.type === 'script' && PROJECT_SCRIPT.test(source.path)
  const output = scriptFileModule(source, mayHaveMacros ? build.options : {}, build.settings)
  const [error] = output.diagnostics.filter(({ severity }) => severity === 'error')
  return error && block.type === 'script' ? { ...output, code: throwingModule(error.message) } : output
}

/** vue-loader takes a language that nothing claims for HTML or JavaScript, and some blocks are just that. */
function isInDefaultLanguage(
  { type }: BlockQuery,
  loaded: LoadedComponent | undefined,
  file: SourceFile,
  build: Build,
): boolean {
  const { script, template } = loaded?.component ?? {}
  if (type === 'template') return /^\s*</.test(template?.content ?? '')
  // TypeScript in a script means TypeScript in its compiled template too.
  if (type !== 'script' || template?.isTypeScript) return false
  try {
    return Boolean(
      build.workspace.vue.compiler.babelParse(script?.output?.code ?? file.text, { sourceType: 'module' }),
    )
  } catch {
    return false
  }
}

/** Only another tool needs the padding: the scoping step knows where the block starts. */
function isPadded(context: Context, type: string): boolean {
  return type === 'style' && loaderItems(context)[context.loaderIndex - 1]?.loader !== STEPS.scopeStyle.loader
}

async function loadOwner(
  context: Context,
  { state, build, owner, block }: BlockContext,
  read: SourceFile,
): Promise<LoadedComponent> {
  const { snapshot } = build.workspace
  const generated = owner.earlierLoaders.length > 0 ? state.generatedSources.get(owner.file) : undefined
  // A loader that makes components, such as unplugin-vue-markdown, may skip the requests of blocks.
  const wasSkipped =
    generated && generated.source.hash !== read.hash && snapshot.read(owner.file)?.hash === read.hash
  if (!block.external && !wasSkipped) return loadComponent(read, owner.query, build, resolverOf(context))
  for (const file of generated?.files ?? [owner.file]) context.addDependency(file)
  return loadComponent(
    generated?.source ?? snapshot.readOrThrow(owner.file),
    owner.query,
    build,
    resolverOf(context),
  )
}
