import { endOfMatch } from '../text/layout.js'

const TOKEN = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|[{}`/]|[\p{ID_Continue}$]+/gu
const REGULAR_EXPRESSION = /(?<=(?:^|[(,=:[!&|?])\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/\w*/y
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^\\$`])*(?:`|\$\{)?/y
const MEMBER = /(?<=(?<!\.)\.\s*)/y
const OBJECT_KEY = /(?<=[{,]\s*)[\p{ID_Continue}$]+\s*:/uy

/**
 * The variables that a template's expression may read. A scan finds them, since a parser would stop at a mistake
 * in the expression. It may find too many, which costs at most a needless rename.
 */
export function variablesIn(expression: string): string[] {
  const names: string[] = []
  const openBraces: ('object' | 'substitution')[] = []
  TOKEN.lastIndex = 0
  for (let match; (match = TOKEN.exec(expression));) {
    const { 0: token, index } = match
    if (token === '{') openBraces.push('object')
    else if (token === '/') TOKEN.lastIndex = endOfMatch(REGULAR_EXPRESSION, expression, index) ?? index + 1
    else if (token === '`' || (token === '}' && openBraces.pop() === 'substitution')) {
      TOKEN.lastIndex = endOfMatch(TEMPLATE_TEXT, expression, index + 1)!
      if (expression[TOKEN.lastIndex - 1] === '{') openBraces.push('substitution')
    } else if (!/^['"}\d]/.test(token)) {
      if ([MEMBER, OBJECT_KEY].every((role) => endOfMatch(role, expression, index) === undefined))
        names.push(token)
    }
  }
  return names
}

/** Splits the value of `v-for` into the names that it declares and the expression that it walks. */
export function splitLoop(value: string): { aliases: string[]; source: string } {
  const keyword = /\s(?:in|of)\s/.exec(value)
  const head = value.slice(0, keyword?.index)
  // A default value among the aliases is read from outside, so such a loop is not trusted to hide anything.
  if (!keyword || head.includes('=')) return { aliases: [], source: value }
  return { aliases: variablesIn(head), source: value.slice(keyword.index + keyword[0].length) }
}
