import type { SFCDescriptor } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { textOf } from '../../messages/thrown.js'
import type { CompileTask } from '../compile-task.js'
import { type CompiledComponent, isTypeScript } from '../compiled-component.js'
import type { ModernSource } from '../modern-source.js'

/** Vue pastes each `v-bind()` into the script unchecked. This reports those that are no expression, and drops them. */
export function checkCssVars(component: CompiledComponent, source: ModernSource, { vue }: CompileTask): void {
  const plugins = isTypeScript(component.script?.lang) ? ['typescript' as const] : []
  component.cssVars = component.cssVars.filter((expression) => {
    try {
      if (!/^[a-z_$][\w$]*$/i.test(expression))
        vue.compiler.babelParse(`(${expression})`, { plugins, sourceType: 'module' })
      return true
    } catch (thrown) {
      const { text } = source.current
      const uses = [...text.matchAll(/v-bind\s*\(\s*["']?/g)].map((use) => use.index + use[0].length)
      const offset = uses.find((start) => text.startsWith(expression, start)) ?? text.indexOf('<style')
      const reason = textOf(thrown).replace(/\.? \(\d+:\d+\)$/, '')
      source.add(say.compileError.cssBinding(expression, reason), offset)
      return false
    }
  })
}

/**
 * Vue applies `v-bind()` by changing the script. Where it has none to change, this declares `cssVars.setup`, or for
 * Vapor the function `cssVars`, which gives the values.
 */
export function compileCssVars(
  descriptor: SFCDescriptor,
  { id, cssVars, isVapor }: CompiledComponent,
  { vue, settings, report }: CompileTask,
): string | undefined {
  if (cssVars.length === 0 || settings.isServer || report.failed) return undefined
  const script = {
    ...descriptor.styles[0],
    type: 'script' as const,
    lang: undefined,
    src: undefined,
    content: '',
  }
  const options = { id, isProd: settings.isProduction, genDefaultAs: 'cssVars' }
  const alone = { ...descriptor, cssVars, script, scriptSetup: null, vapor: false }
  const { content } = vue.compiler.compileScript(alone, options)
  return isVapor
    ? `const cssVars = ${/\b_useCssVars(\([^]*\))\}\nconst __setup__/.exec(content)![1]}`
    : content
}
