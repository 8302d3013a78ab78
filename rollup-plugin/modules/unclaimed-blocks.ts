import type { Plugin, SourceDescription, TransformPluginContext } from 'rollup'
import { blockAt, hasPreprocessor, isTypeScript, Report } from '../../shared/index.js'
import { takeStyle } from '../css/take-style.js'
import { report } from '../errors/logs.js'
import { explainMissingPlugin } from '../errors/place-errors.js'
import { resolverOf, type RollupState } from '../state.js'
import { stripTypes } from '../tools/typescript-plugins.js'
import { asJavaScript } from './generated.js'
import { BLOCK_ID } from './ids.js'
import { idOf, type Part } from './parts.js'
import { compileEdited, isPlainCss, wasCompiled } from './style-block.js'

type Result = Partial<SourceDescription> | null

/** Runs after all other plugins, and sees to the blocks that none of them took. */
export function leftoversPlugin(state: RollupState): Plugin {
  return {
    name: 'vue:leftovers',
    buildStart: {
      order: 'pre',
      handler() {
        state.noteWatchMode(this.meta.watchMode)
      },
    },
    load: {
      order: 'post',
      filter: { id: /\.vue$/ },
      handler(id) {
        // Rolldown refuses a file that is not UTF-8 before any plugin sees it.
        if (!('rolldownVersion' in this.meta) || !id.endsWith('.vue')) return null
        this.addWatchFile(id)
        return state.workspace.snapshot.read(id)?.savedText ?? null
      },
    },
    transform: {
      order: 'post',
      filter: { id: BLOCK_ID },
      handler(code, id) {
        const part = state.parts.get(id)
        if (!part?.output || part.isClassNames) return null
        const isUntouched = code === part.output.code
        if (part.address.type === 'style') return leftoverStyle(this, code, isUntouched, part, state)
        if (part.address.type === 'custom') return leftoverCustomBlock(this, code, isUntouched, part, state)
        return leftoverScript(this, code, isUntouched, part, state)
      },
    },
  }
}

function leftoverScript(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  state: RollupState,
): Result {
  const { lang } = part
  const isBuiltIn = 'rolldownVersion' in context.meta && /^[jt]sx?$/.test(lang)
  if (lang === 'js' || isBuiltIn) return null
  if (isTypeScript(lang) && state.plugins.includes('typescript'))
    return stripTypes(context, code, part, state)
  if (!isUntouched || parse(context, code, state.parsesJsx)) return null
  const script = { ...part, address: { type: 'script', index: 0 } } as const
  return refuse(context, explainMissingPlugin(lang, state), script, state)
}

function leftoverCustomBlock(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  state: RollupState,
): Result {
  const program = parse(context, code)
  if (hasDefaultExport(program)) return null
  if (!program && isUntouched && part.lang === 'js')
    return refuse(context, 'This block says lang="js", but is not valid JavaScript.', part, state)
  return isUntouched
    ? asJavaScript('export default undefined')
    : { code: `${code}\nexport default undefined`, map: null }
}

async function leftoverStyle(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  state: RollupState,
): Promise<Result> {
  const { component } = part.loaded
  const program = isUntouched ? undefined : parse(context, code)
  if (component.isCustomElement && state.hasCssPlugin) return takeStyle(context, undefined, part, state)
  if (program) {
    // A plugin made JavaScript of it.
    if (hasDefaultExport(program)) return null
    if (component.isCustomElement) return takeStyle(context, undefined, part, state)
    return state.options.css === 'inject' ? { code: `${code}\nexport default undefined`, map: null } : null
  }
  const canCompile = hasPreprocessor(part.lang) && state.options.preprocessStyles !== false
  if (!isUntouched && canCompile && !part.output!.isCompiled && !wasCompiled(code, part.output!.code)) {
    const output = await compileEdited(
      code,
      part.address.index,
      part.loaded,
      state.build,
      resolverOf(context),
    )
    state.watchList.add(context, output)
    report(context, output.diagnostics, state.root)
    const taken = await takeStyle(context, output.code, part, state)
    return { ...taken, meta: { vueStyle: { ...taken.meta?.vueStyle, isVolatile: true } } }
  }
  if (part.lang === 'css' || !isUntouched)
    return takeStyle(context, isUntouched ? undefined : code, part, state)

  if (!canCompile && !isPlainCss(part.lang)) {
    const fix = hasPreprocessor(part.lang) ? ', or set `preprocessStyles: true`' : ''
    const message = `No plugin handles <style lang="${part.lang}">. Add one to the Rollup config, such as rollup-plugin-postcss${fix}.`
    return refuse(context, message, part, state)
  }
  // A plugin that only knows CSS gets its turn now.
  const asCss = { loaded: part.loaded, address: part.address, lang: 'css' }
  const id = idOf(asCss, state.build)
  await state.prepare(context, id, asCss)
  const request = JSON.stringify(id)
  const forward = state.options.css === 'inject' ? `export { default } from ${request}` : `import ${request}`
  return { ...asJavaScript(forward), meta: { vueStyle: { isVolatile: true } } }
}

type Program = ReturnType<TransformPluginContext['parse']>

function parse(context: TransformPluginContext, code: string, jsx = false): Program | undefined {
  try {
    return context.parse(code, { jsx })
  } catch {
    return undefined
  }
}

function hasDefaultExport(program: Program | undefined): boolean {
  return Boolean(
    program?.body.some(
      (node) =>
        node.type === 'ExportDefaultDeclaration' ||
        (node.type === 'ExportNamedDeclaration' &&
          node.specifiers.some(({ exported }) => 'name' in exported && exported.name === 'default')),
    ),
  )
}

function refuse(
  context: TransformPluginContext,
  message: string,
  { loaded, address }: Part,
  { root }: RollupState,
): null {
  const errors = new Report(root)
  errors.error(message, loaded.source, blockAt(loaded.component, address)!.start)
  report(context, errors.diagnostics, root)
  return null
}
