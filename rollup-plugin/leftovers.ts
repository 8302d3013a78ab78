import type { Plugin, SourceDescription, TransformPluginContext } from 'rollup'
import { blockAt, isTypeScript } from '../shared/component.js'
import { Report } from '../shared/diagnostics.js'
import { hasPreprocessor } from '../shared/preprocess/style.js'
import { idOf, type Part } from './block-modules.js'
import { explainMissingPlugin } from './bundler-errors.js'
import { asJavaScript } from './generated.js'
import { takeStyle } from './css/take-style.js'
import { BLOCK_ID } from './ids.js'
import { report } from './report.js'
import type { Session } from './session.js'
import { compileEdited, isPlainCss, wasCompiled } from './style-block.js'
import { stripTypes } from './typescript.js'

type Result = Partial<SourceDescription> | null

/** Runs after all other plugins, and sees to the blocks that none of them took. */
export function leftoversPlugin(session: Session): Plugin {
  return {
    name: 'vue:leftovers',
    load: {
      order: 'post',
      filter: { id: /\.vue$/ },
      handler(id) {
        // Rolldown refuses a file that is not UTF-8 before any plugin sees it.
        if (!('rolldownVersion' in this.meta) || !id.endsWith('.vue')) return null
        this.addWatchFile(id)
        return session.workspace.disk.read(id)?.savedText ?? null
      },
    },
    transform: {
      order: 'post',
      filter: { id: BLOCK_ID },
      handler(code, id) {
        const part = session.parts.get(id)
        if (!part?.output || part.isClassNames) return null
        const isUntouched = code === part.output.code
        if (part.address.type === 'style') return leftoverStyle(this, code, isUntouched, part, session)
        if (part.address.type === 'custom') return leftoverCustomBlock(this, code, isUntouched, part, session)
        return leftoverScript(this, code, isUntouched, part, session)
      },
    },
  }
}

function leftoverScript(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  session: Session,
): Result {
  const { lang } = part
  const isBuiltIn = 'rolldownVersion' in context.meta && /^[jt]sx?$/.test(lang)
  if (lang === 'js' || isBuiltIn) return null
  if (isTypeScript(lang) && session.plugins.includes('typescript'))
    return stripTypes(context, code, part, session)
  if (!isUntouched || parse(context, code, session.parsesJsx)) return null
  const script = { ...part, address: { type: 'script', index: 0 } } as const
  return refuse(context, explainMissingPlugin(lang, session), script, session)
}

function leftoverCustomBlock(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  session: Session,
): Result {
  const program = parse(context, code)
  if (hasDefaultExport(program)) return null
  if (!program && isUntouched && part.lang === 'js')
    return refuse(context, 'This block says lang="js", but is not valid JavaScript.', part, session)
  return isUntouched
    ? asJavaScript('export default undefined')
    : { code: `${code}\nexport default undefined`, map: null }
}

async function leftoverStyle(
  context: TransformPluginContext,
  code: string,
  isUntouched: boolean,
  part: Part,
  session: Session,
): Promise<Result> {
  const { component } = part.loaded
  const program = isUntouched ? undefined : parse(context, code)
  if (component.isCustomElement && session.hasCssPlugin) return takeStyle(context, undefined, part, session)
  if (program) {
    // A plugin made JavaScript of it.
    if (hasDefaultExport(program)) return null
    if (component.isCustomElement) return takeStyle(context, undefined, part, session)
    return session.options.css === 'inject' ? { code: `${code}\nexport default undefined`, map: null } : null
  }
  const canCompile = hasPreprocessor(part.lang) && session.options.preprocessStyles !== false
  if (!isUntouched && canCompile && !part.output!.isCompiled && !wasCompiled(code, part.output!.code)) {
    const output = await compileEdited(code, part.address.index, part.loaded, session.build)
    session.watchList.add(context, output)
    report(context, output.diagnostics, session.root)
    const taken = await takeStyle(context, output.code, part, session)
    return { ...taken, meta: { vueStyle: { ...taken.meta?.vueStyle, isVolatile: true } } }
  }
  if (part.lang === 'css' || !isUntouched)
    return takeStyle(context, isUntouched ? undefined : code, part, session)

  if (!canCompile && !isPlainCss(part.lang)) {
    const fix = hasPreprocessor(part.lang) ? ', or set `preprocessStyles: true`' : ''
    const message = `No plugin handles <style lang="${part.lang}">. Add one to the Rollup config, such as rollup-plugin-postcss${fix}.`
    return refuse(context, message, part, session)
  }
  // A plugin that only knows CSS gets its turn now.
  const asCss = { loaded: part.loaded, address: part.address, lang: 'css' }
  const id = idOf(asCss, session.build)
  await session.prepare(context, id, asCss)
  const request = JSON.stringify(id)
  const forward =
    session.options.css === 'inject' ? `export { default } from ${request}` : `import ${request}`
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
  { root }: Session,
): null {
  const errors = new Report(root)
  errors.error(message, loaded.source, blockAt(loaded.component, address)!.start)
  report(context, errors.diagnostics, root)
  return null
}
