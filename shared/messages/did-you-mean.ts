/** The known word that a misspelt one most likely means, if any is near. */
export function closest(word: string, known: readonly string[]): string | undefined {
  const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein')
  const editsTo = (name: string): number => distance(word.toLowerCase(), name.toLowerCase())
  // Two edits turn any short word into any other.
  const allowed = word.length <= 3 ? 1 : Math.max(2, word.length / 3)
  return known.filter((name) => editsTo(name) <= allowed).sort((a, b) => editsTo(a) - editsTo(b))[0]
}

/** A sentence to put after another, or nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const meant = closest(word, known)
  return meant ? ` Did you mean \`${meant}\`?` : ''
}
