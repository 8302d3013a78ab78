import type { Compiler } from 'webpack'
import type { FileSystem } from '../../shared/index.js'

/**
 * webpack-virtual-modules puts its files in the cache of webpack's file system, which a call with options skips.
 */
export function withVirtualModules({ inputFileSystem }: Compiler): FileSystem {
  const fs = inputFileSystem as FileSystem & { _writeVirtualFile?: unknown }
  if (!fs._writeVirtualFile) return fs
  const statSync = (file: string): unknown => Reflect.apply(fs.statSync, fs, [file])
  return Object.create(fs, { statSync: { value: statSync } }) as FileSystem
}
