import type { Compiler } from 'webpack'

export function isRspack(compiler: Compiler | undefined): boolean {
  return compiler !== undefined && 'rspack' in compiler
}
