import type { Compiler } from 'webpack'

const DEFAULTS = {
  __VUE_OPTIONS_API__: 'true',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
}

/** Vue warns on start-up unless the bundler defines these, and cannot drop the code behind them. */
export function defineFeatureFlags(compiler: Compiler, webpack: Compiler['webpack']): void {
  const defined = (compiler.options.plugins ?? []).flatMap((plugin) => {
    // Rspack's DefinePlugin keeps its argument under another name.
    const { definitions, _args } = Object(plugin) as { definitions?: object; _args?: unknown[] }
    return Object.keys(definitions ?? Object(_args?.[0]))
  })
  const missing = Object.entries(DEFAULTS).filter(([name]) => !defined.includes(name))
  const definitions = Object.fromEntries(missing)
  // A plugin may apply a DefinePlugin of its own. Such a one shows only in this hook, just before ours reads its definitions.
  compiler.hooks.compilation.tap('sfcloom', ({ valueCacheVersions }) => {
    for (const [name] of missing)
      if (valueCacheVersions?.has(`webpack/DefinePlugin ${name}`)) delete definitions[name]
  })
  if (missing.length > 0) new webpack.DefinePlugin(definitions).apply(compiler)
}
