import { compiledModule, PROJECT_SCRIPT, scriptFileModule } from '../shared/block-modules.js'
import { padToPosition } from '../shared/blocks/style.js'
import type { Loaded, Output } from '../shared/build.js'
import { type Block, blockAt } from '../shared/component.js'
import { Report } from '../shared/diagnostics.js'
import { throwingModule } from '../shared/main-module.js'
import type { SourceFile } from '../shared/source-file.js'
import { FILE_START } from '../shared/source-maps.js'
import { appendVueExtension, type BlockContext, handedOver, loaderItems, resolverOf } from './context.js'
import { STEPS } from './loader-items.js'
import { explainMissingRule, userLoaders } from './missing-rule.js'
import type { Context } from './session.js'
import { exemptGeneratedCode } from './ts-loader.js'

const LEFT_OUT = 'export default undefined\n'

/** Gives a block's module its first text. Errors of the component itself are left to its main module. */
export async function pickBlock(
  context: Context,
  blockContext: BlockContext,
  content: Buffer,
): Promise<Output> {
  const { session, build, block: query, file } = blockContext
  const source = session.decode(file, content)
  const needsComponent = !query.external || query.type === 'template'
  const loaded = needsComponent ? await loadOwner(context, blockContext, source) : undefined
  const block = loaded && blockAt(loaded.component, query)
  const start = (!query.external && block?.start) || FILE_START
  if (build.options.appendExtension && !query.external) appendVueExtension(context)
  if (
    query.type === 'custom' &&
    userLoaders(context).length === 0 &&
    context._module?.type.startsWith('javascript') !== false
  ) {
    return { code: LEFT_OUT, diagnostics: [] }
  }

  const report = new Report(build.settings.root)
  const missingRule = explainMissingRule(context, query)
  if (missingRule) report.error(missingRule, source, start)
  else if (query.external && query.type === 'custom') report.refuseUndecodable(source)
  // The main module has reported a style's `src` file that cannot be decoded.
  const output =
    report.failed || source.invalid
      ? {
          code: query.type === 'script' ? throwingModule(missingRule ?? '') : '',
          diagnostics: report.diagnostics,
        }
      : contentOf(context, blockContext, source, loaded, block)
  if (query.external && query.type === 'script' && !missingRule)
    Object.assign(output, externalScript(source, blockContext))
  handedOver.set(context, {
    ...output,
    source,
    loaded,
    start: isPadded(context, query.type) ? FILE_START : start,
  })
  return output
}

function contentOf(
  context: Context,
  { build, block: query }: BlockContext,
  source: SourceFile,
  loaded: Loaded | undefined,
  block: (Block & { content?: string }) | undefined,
): Output {
  if (!loaded || !block) return { code: loaded ? '' : source.text, diagnostics: [] }
  if (query.type === 'script')
    return exemptGeneratedCode(context, compiledModule('script', loaded, build), loaded, build)
  if (query.type === 'template' && block.content === undefined)
    return compiledModule('template', loaded, build)
  const text = block.content ?? ''
  return {
    code: isPadded(context, query.type) ? padToPosition(text, block.start, block.lang) : text,
    diagnostics: [],
  }
}

function externalScript(source: SourceFile, { build }: BlockContext): Output {
  return scriptFileModule(source, PROJECT_SCRIPT.test(source.path) ? build.options : {}, build.settings)
}

/** Only another tool needs the padding: the scoping step knows where the block starts. */
function isPadded(context: Context, type: string): boolean {
  return type === 'style' && loaderItems(context)[context.loaderIndex - 1]?.loader !== STEPS.scopeStyle.loader
}

function loadOwner(
  context: Context,
  { session, build, owner, block }: BlockContext,
  read: SourceFile,
): Promise<Loaded> {
  if (!block.external) return build.load(read, owner.query, resolverOf(context))
  context.addDependency(owner.file)
  const source = session.generatedSources.get(owner.file) ?? build.workspace.disk.read(owner.file)
  return build.load(source ?? read, owner.query, resolverOf(context))
}
