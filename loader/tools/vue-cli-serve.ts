import type { Compiler } from 'webpack'

/** `vue-cli-service serve` turns webpack's logger off, to quieten webpack-dev-server, and no config can turn it on. */
export function isLoggerOffForVueCli({ options }: Compiler): boolean {
  return 'VUE_CLI_SERVICE' in process && options.infrastructureLogging?.level === 'none'
}
