import path from 'node:path'

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)]
}

/** With forward slashes on every system, as git and patch want it. */
export function relativeName(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/')
}
