import type { CompilerOptions, SFCTemplateCompileOptions, TemplateCompiler } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { SetupError } from '../../messages/thrown.js'
import { assetUrlOptions } from '../../options/asset-urls.js'
import { TAG_PREDICATES } from '../../options/interpret.js'
import { loadPackage } from '../../project/packages.js'
import type { CompileTask } from '../compile-task.js'
import { type CompiledComponent, hasScopedStyle } from '../compiled-component.js'

export function compilerOptionsFor({ options, inputs, settings }: CompileTask): CompilerOptions {
  const compilerOptions = { ...options.compilerOptions }
  // Vue's own default goes by NODE_ENV, which a production build need not have set.
  compilerOptions.comments ??= !settings.isProduction
  for (const name of TAG_PREDICATES) {
    if (compilerOptions[name]) compilerOptions[name] = (tag: string) => inputs.ask(name, tag)
  }
  return compilerOptions
}

/** What compiling a template takes, be it a module of its own or inlined in the script. */
export function templateOptionsFor(
  component: CompiledComponent,
  task: CompileTask,
  more: CompilerOptions,
): Partial<SFCTemplateCompileOptions> {
  const { options, settings } = task
  const compilerOptions = { ...compilerOptionsFor(task), sourceMap: settings.sourceMap, ...more }
  if (component.template?.isTypeScript) {
    compilerOptions.expressionPlugins = [...(compilerOptions.expressionPlugins ?? []), 'typescript']
  }
  return {
    scoped: hasScopedStyle(component),
    slotted: component.usesSlotted,
    isProd: settings.isProduction,
    ssr: settings.isServer,
    ssrCssVars: component.cssVars,
    compiler: customCompiler(task),
    compilerOptions,
    transformAssetUrls: assetUrlOptions(options),
    ...(component.isVapor && { vapor: true }),
  }
}

function customCompiler({ options: { compiler }, settings }: CompileTask): TemplateCompiler | undefined {
  if (typeof compiler !== 'string') return compiler
  const loaded = loadPackage<TemplateCompiler>(compiler, settings.root)
  if (!loaded) throw new SetupError(say.invalidOption.compiler(compiler))
  return loaded
}
