import type { Plugin, SourceDescription, TransformPluginContext } from 'rollup'
import { blockAt, isTypeScript } from '../shared/component.js'
import { Report } from '../shared/diagnostics.js'
import { hasPreprocessor } from '../shared/preprocess/style.js'
import { idOf, type Part } from './block-modules.js'
import { asJavaScript } from './generated.js'
import { takeStyle } from './css/take-style.js'
import { BLOCK_ID } from './ids.js'
import { report } from './report.js'
import type { Session } from './session.js'
import { isPlainCss } from './style-block.js'
import { stripTypes } from './typescript.js'

type Result = Partial<SourceDescription> | null

const SCRIPT_ADVICE: Record<string, string> = {
  ts: 'rollup-plugin-esbuild or @rollup/plugin-typescript',
  tsx: 'rollup-plugin-esbuild, or @rollup/plugin-babel with @vue/babel-plugin-jsx',
  jsx: '@rollup/plugin-babel with @vue/babel-plugin-jsx',
}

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
        if (part.address.type === 'custom') return leftoverCustomBlock(this, code, isUntouched)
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
  if (isTypeScript(lang) && session.plugins.includes('typescript')) return stripTypes(code, part, session)
  if (!isUntouched || parse(context, code, session.parsesJsx)) return null
  const advice = Object.hasOwn(SCRIPT_ADVICE, lang) ? SCRIPT_ADVICE[lang] : `a plugin for ${lang} files`
  const message = session.plugins.includes('babel')
    ? `@rollup/plugin-babel did not take <script lang="${lang}">. Add '.${lang}' to its \`extensions\`. ` +
      "Before its version 7, add '.vue' instead, and /type=style/ to its `exclude`."
    : `No plugin handles <script lang="${lang}">. Add ${advice} to the Rollup config.`
  const script = { ...part, address: { type: 'script', index: 0 } } as const
  return refuse(context, message, script, session)
}

function leftoverCustomBlock(context: TransformPluginContext, code: string, isUntouched: boolean): Result {
  if (hasDefaultExport(parse(context, code))) return null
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
  if (component.isCustomElement && session.hidesInlineStyles)
    return takeStyle(context, undefined, part, session)
  if (program) {
    // A plugin made JavaScript of it.
    if (hasDefaultExport(program)) return null
    if (component.isCustomElement) return takeStyle(context, undefined, part, session)
    return session.options.css === 'inject' ? { code: `${code}\nexport default undefined`, map: null } : null
  }
  if (isPlainCss(part.lang) || !isUntouched)
    return takeStyle(context, isUntouched ? undefined : code, part, session)

  if (!hasPreprocessor(part.lang) || session.options.preprocessStyles === false) {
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
