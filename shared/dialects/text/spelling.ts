const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  ),
)

export const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)
export const camelize = (name: string): string => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase())

/** Whether `name` can follow a dot, or be a key without quotes. */
export const isPropertyName = (name: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
export const isVariableName = (name: string): boolean => isPropertyName(name) && !RESERVED_WORDS.has(name)

export function quoted(value: string, quote: string): string {
  const escaped = JSON.stringify(value)
  return quote === '"' ? escaped : `'${escaped.slice(1, -1).replace(/\\"/g, '"').replace(/'/g, "\\'")}'`
}

export const asKey = (name: string, quote: string): string =>
  isPropertyName(name) ? name : quoted(name, quote)
