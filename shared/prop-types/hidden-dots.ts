/** A code point that Unicode keeps out of texts. It is as long as the dot that it hides, so no offset moves. */
const HIDDEN_DOT = '\uFDD0'
/** This matches in strings, comments and patterns alone: in code, no quote is followed by `./`, `../` or `.'`. */
const RELATIVE_IN_QUOTES = /(?<=['"])\.(?=\.?(?:['"]|\/(?![*/])))/g

/**
 * Vue resolves a specifier that starts with a dot by itself, unseen, and by other rules than TypeScript's. With the
 * dot hidden, it asks. Other strings that look alike get their dots back in the output.
 */
export function hideDots(code: string): string {
  return code.replace(RELATIVE_IN_QUOTES, HIDDEN_DOT)
}

export function showDots(text: string): string {
  return text.replace(/\uFDD0(?=\.?(?:\\?['"/]|$))/g, '.')
}
