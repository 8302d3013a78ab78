import {
  type Block,
  type Build,
  type Component,
  errorAt,
  hasErrors,
  type Output,
  say,
  SetupError,
  throwingModule,
} from '../shared/index.js'
import { FILE_START, type SourceFile } from '../shared/source/index.js'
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
  const source = state.project.source(file, content)
  // A template needs its component's bindings. Any other `src` file stands alone, and may be shared.
  const component =
    !query.external || query.type === 'template' ? await loadOwner(context, blockContext, source) : undefined
  const block = component?.find(query)
  // An owner that Rspack's cache has skipped does not know its earlier loaders.
  if (component && !block && (owner.earlierLoaders.length > 0 || !owner.file.endsWith('.vue')))
    throw new SetupError(say.toolConflict.earlierLoaders(file, query.type))
  // The main module may have come from webpack's cache, or have been built before a read failed.
  if (component && !state.reported.has(component.diagnostics) && hasErrors(component.diagnostics))
    return { code: '', diagnostics: component.diagnostics, dependencies: component.dependencies }
  const start = block?.start ?? FILE_START
  if (build.options.appendExtension && !query.external && !file.endsWith('.vue'))
    context.resourcePath += '.vue'

  const missingRule = explainMissingRule(context, query, () =>
    isInDefaultLanguage(query, block, source, build),
  )
  let output = just('')
  if (missingRule) output.diagnostics.push(errorAt(missingRule, source, start, build.settings.root))
  else if (block) output = await textFor(context, blockContext, block)
  else if (!component) output = build.file(query.type, source)
  const error = output.diagnostics.find(({ severity }) => severity === 'error')
  if (error && query.type === 'script') output.code = throwingModule(error.message)

  if (query.type === 'style' && query.lang === 'sass' && build.options.adaptLoaders !== false)
    useIndentedSyntax(context, output.code)
  // The main module has registered these. A block needs its own list only if webpack may reuse its module.
  if (context._compiler?.options.cache === false && !context._compiler.watchMode)
    output.dependencies = undefined
  state.handedOver.set(key, { ...output, source, block, start, isPadded: isPadded(context) })
  return output
}

/** The block's module, in the form that its next loader needs. */
async function textFor(
  context: Context,
  { state, build, owner }: BlockContext,
  block: Block,
): Promise<Output> {
  const loaders = loaderItems(context)
  if (block.type === 'style')
    return just(isPadded(context) ? block.padded(linesOfAdditionalData(loaders)) : block.text)
  if (block.type === 'template' && loaders.some(({ loader }) => loader === STEPS.compileHtml.loader))
    return just(block.text ?? '')
  if (block.type !== 'script' || !checksTypes(context)) return block.toModule()
  if (owner.earlierLoaders.length === 0) state.checkedBuilds.set(owner.file, build)
  return block.toCheckableModule()
}

/** vue-loader takes a language that nothing claims for HTML or JavaScript, and some blocks are just that. */
function isInDefaultLanguage(
  { type }: BlockQuery,
  block: Block | undefined,
  file: SourceFile,
  build: Build,
): boolean {
  if (block?.type === 'template') return /^\s*</.test(block.text ?? '')
  // TypeScript in a script means TypeScript in its compiled template too.
  if (type !== 'script' || block?.owner.template?.isTypeScript) return false
  const code = block?.type === 'script' ? block.toModule().code : file.text
  try {
    return Boolean(build.scriptTools.babelParse(code, { sourceType: 'module' }))
  } catch {
    return false
  }
}

/** Only another tool needs a style padded: the scoping step knows where the block starts. */
function isPadded(context: Context): boolean {
  return context.loaders[context.loaderIndex - 1]?.path !== STEPS.scopeStyle.loader
}

async function loadOwner(
  context: Context,
  { state, build, owner, block }: BlockContext,
  read: SourceFile,
): Promise<Component> {
  const generated = owner.earlierLoaders.length > 0 ? state.generatedSources.get(owner.file) : undefined
  // A loader that makes components, such as unplugin-vue-markdown, may skip the requests of blocks.
  const wasSkipped =
    generated && generated.source.hash !== read.hash && state.project.read(owner.file)?.hash === read.hash
  if (!block.external && !wasSkipped) return build.component(read, owner.query, resolverOf(context))
  for (const file of generated?.files ?? [owner.file]) context.addDependency(file)
  const source = generated?.source ?? state.project.readOrThrow(owner.file)
  return build.component(source, owner.query, resolverOf(context))
}
