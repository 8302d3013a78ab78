const INERT =
  /"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|url\([^)]*\)|\/\*(?:[^]*?\*\/|.*)|\/\/.*|#\{[^}]*\}|^\s*--.*/gm
const ONLY_STATEMENTS = /^(?:\s*[@$][^;\n(]*(?:\([^;]*)?;)+\s*$/

/** Tells SCSS from the indented syntax. Under vue-loader, `lang="sass"` is SCSS unless the rule says otherwise. */
export function usesBraces(text: string): boolean {
  const code = text.replace(INERT, '')
  return code.includes('{') || ONLY_STATEMENTS.test(code)
}

/** The indented syntax forbids a margin, which editors give a block's content. */
export function withoutMargin(text: string): string {
  const margin = /^([ \t]*)\S/m.exec(text)?.[1]
  return margin ? text.replace(new RegExp(`^${margin}`, 'gm'), '') : text
}
