import type { Plugin, SourceDescription, TransformPluginContext } from 'rollup'
import { missingScriptPlugin } from '../errors/place-errors.js'
import type { RollupState } from '../state.js'
import { stripTypes } from '../tools/typescript-plugins.js'
import { BLOCK_ID } from './ids.js'
import type { Part } from './parts.js'
import { parse } from './programs.js'
import { finishCustomBlock } from './unclaimed-custom-block.js'
import { finishClassNames, finishStyle } from './unclaimed-style.js'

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
        return state.project.readIfThere(id)?.savedText ?? null
      },
    },
    transform: {
      order: 'post',
      filter: { id: BLOCK_ID },
      handler(code, id) {
        const part = state.parts.get(id)
        if (!part?.output) return null
        if (part.flag === 'classes') return finishClassNames(this, part, state)
        if (part.block.type === 'style') return finishStyle(this, code, part, state)
        if (part.block.type === 'custom') return finishCustomBlock(this, code, part, state)
        return finishScript(this, code, part, state)
      },
    },
  }
}

async function finishScript(
  context: TransformPluginContext,
  code: string,
  part: Part,
  state: RollupState,
): Promise<Partial<SourceDescription> | null> {
  const { lang } = part
  const isTypeScript = /^tsx?$/.test(lang)
  const isBuiltIn = 'rolldownVersion' in context.meta && /^[jt]sx?$/.test(lang)
  if (lang === 'js' || isBuiltIn) return null
  if (isTypeScript && state.pluginNamed('typescript')) return stripTypes(context, code, part, state)
  const isUnhandled =
    (code === part.output!.code && !parse(context, code, state.parsesJsx)) ||
    (isTypeScript && hasTypeArguments(code, part, state))
  if (isUnhandled) state.report(context, [missingScriptPlugin(part, state)])
  return null
}

/** `ref<Date>(now)` is valid JavaScript too, where it is two comparisons. */
function hasTypeArguments(code: string, { lang, output }: Part, { build }: RollupState): boolean {
  const generics = (text: string): string[] => {
    const found: string[] = []
    const plugins = lang === 'tsx' ? (['typescript', 'jsx'] as const) : (['typescript'] as const)
    const { babelParse, walk } = build.scriptTools
    try {
      walk(babelParse(text, { sourceType: 'module', plugins: [...plugins] }).program, {
        enter({ type, start, end }: { type: string; start: number; end: number }) {
          if (type === 'TSTypeParameterInstantiation') found.push(text.slice(start, end))
        },
      })
    } catch {
      // The bundler reports a syntax error.
    }
    return found
  }
  // Few scripts that have been compiled get past this, so few are parsed.
  if (!/[\w$)\]]\s*<[^;]*(?<!=)>\s*(\(|`|\?\.|$)/m.test(code.replace(/"(\\.|[^"\\\n])*"/g, '""')))
    return false
  const left = generics(code)
  // A compiler may print `(a < b) > (c)` without the first parentheses.
  return left.length > 0 && (code === output!.code || generics(output!.code).length > 0)
}
