const BLOCK_SRC = /<(?:script|template)\b[^>]*?\ssrc=["']([^"']+)/g

/** What a file depends on, for `--findRelatedTests` and `--watch`. Jest's own search skips types and `src` files. */
export function extract(code: string, file: string, byDefault: (code: string) => Set<string>): Set<string> {
  const found = byDefault(code.replace(/\b(import|export)\s+type\s+/g, '$1 '))
  if (file.endsWith('.vue')) for (const [, src] of code.matchAll(BLOCK_SRC)) found.add(src)
  return found
}
