import path from 'node:path'

const WINDOWS_ABSOLUTE = /^(?:[a-z]:[\\/]|\\\\)/i

export function withForwardSlashes(file: string): string {
  return path.sep === '\\' || WINDOWS_ABSOLUTE.test(file) ? file.replaceAll('\\', '/') : file
}

/** The path from `root`, spelt the same on every system. It starts with `../` outside the root. */
export function relativePath(root: string, file: string): string {
  // Most files are under the root, and `path.relative` is slow enough to show in a profile.
  if (file.startsWith(root + '/') && !file.includes('/.', root.length)) return file.slice(root.length + 1)
  if (WINDOWS_ABSOLUTE.test(root)) return path.win32.relative(root, file).replaceAll('\\', '/')
  return path.isAbsolute(file) ? path.relative(root, file) : file
}

/** The name that scope ids, `__file` and server contexts know a component by. */
export function shortPath(root: string, file: string): string {
  return relativePath(root, file).replace(/^(\.\.\/)+/, '')
}

/** Whether a path is the folder, or lies under it. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file)
}

/** A folder, then each folder above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let last; folder !== last; last = folder, folder = path.dirname(folder)) yield folder
}
