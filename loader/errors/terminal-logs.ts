// Diagnostics of the level 'log' go to the infrastructure logger, which fails no build and covers no page. Each is
// kept with its module, so it is printed again when the bundler's cache serves that.
import type { Compilation, Compiler, NormalModule } from 'webpack'
import { type Diagnostic, TerminalLog } from '../../shared/index.js'
import { readBlockQuery } from '../routing/requests.js'
import type { Context } from '../state.js'
import { isRspack } from '../tools/is-rspack.js'
import { isLoggerOffForVueCli } from '../tools/vue-cli-serve.js'

const IN_WARNING = /sfcloom-log:([\w-]+)/

export function keepLog(context: Context, diagnostic: Diagnostic): void {
  const info = context._module?.buildInfo
  if (info && !isRspack(context._compiler)) return void (info.sfcloomLogs ??= []).push(diagnostic)
  // Only a warning comes back from thread-loader's worker, or from a style that Rspack ran to extract its CSS.
  // Rspack's cache drops the warnings of such a style, so it is built each time, unless that would slow a watch.

  if (context._compiler?.watchMode === false && readBlockQuery(context.resourceQuery))
    context.cacheable(false)
  context.emitWarning(
    new Error(`sfcloom-log:${Buffer.from(JSON.stringify(diagnostic)).toString('base64url')}`),
  )
}

export function printLogs(compiler: Compiler): void {
  const logs: Diagnostic[] = []
  // Child compilers get here too.
  compiler.hooks.compilation.tap('sfcloom', (compilation) => {
    compilation.hooks.optimizeTree.tapPromise('sfcloom', async () => void logs.push(...takeLogs(compilation)))
  })
  // The late stage lets Vue CLI clear the terminal first.
  compiler.hooks.done.tap({ name: 'sfcloom', stage: 100 }, () => {
    const inOrder = logs
      .splice(0)
      .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    const write = (text: string): void =>
      isLoggerOffForVueCli(compiler)
        ? console.error(`[sfcloom] ${text}`)
        : compiler.getInfrastructureLogger('sfcloom').info(text)
    const log = new TerminalLog()
    log.print(inOrder, write)
    log.endRun(write)
  })
}

/** mini-css-extract-plugin runs a style's module from another of the same resource, and only while that is built. */
function logsOfModules(modules: NormalModule[]): Diagnostic[] {
  const withLogs = modules.filter(({ buildInfo }) => buildInfo?.sfcloomLogs)
  const byResource = new Map(withLogs.map(({ resource, buildInfo }) => [resource, buildInfo!.sfcloomLogs]))
  for (const { resource, buildInfo } of modules)
    if (byResource.has(resource)) buildInfo!.sfcloomLogs ??= byResource.get(resource)
  return [...byResource.values()].flat()
}

function takeLogs(compilation: Compilation): Diagnostic[] {
  const logs = isRspack(compilation.compiler) ? [] : logsOfModules([...compilation.modules] as NormalModule[])
  // Rspack makes new objects each time that its list is read.
  const warnings = [...compilation.warnings]
  const real = warnings.filter(({ message }) => {
    const encoded = IN_WARNING.exec(message)?.[1]
    if (encoded) logs.push(JSON.parse(Buffer.from(encoded, 'base64url').toString()))
    return !encoded
  })
  if (real.length < warnings.length) compilation.warnings = real
  return logs
}
