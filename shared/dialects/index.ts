import type { Rewrite, RewriteOptions } from './contract.js'

export function rewriteComponent(source: string, options: RewriteOptions): Rewrite {
  if (options.dialects.length > 0) throw new Error('No dialect is implemented yet.')
  return { code: source, applied: [], problems: [] }
}

export function rewriteScript(source: string, options: RewriteOptions): Rewrite {
  if (options.dialects.length > 0) throw new Error('No dialect is implemented yet.')
  return { code: source, applied: [], problems: [] }
}
