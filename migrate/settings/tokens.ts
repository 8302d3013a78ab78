// Settings come as JavaScript, JSON with comments, and YAML. Rough tokens are enough to find a key or a string.

export interface Token {
  type: 'comment' | 'string' | 'word' | 'mark'
  /** Without the quotes of a string. */
  value: string
  offset: number
}

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\x60(?:\\[^]|[^\x60\\])*\x60`
const IN_SCRIPT = new RegExp(String.raw`(//.*|/\*[^]*?\*/)|(${STRING})|([\w$]+)|\\.|\S`, 'g')
const IN_YAML = new RegExp(String.raw`(#.*)|(${STRING})|([\w$@/-]+)|\S`, 'g')

export function tokensOf(text: string, isYaml: boolean): Token[] {
  return Array.from(
    text.matchAll(isYaml ? IN_YAML : IN_SCRIPT),
    ({ 0: whole, 1: comment, 2: string, 3: word, index }) => ({
      type: comment ? 'comment' : string ? 'string' : word ? 'word' : 'mark',
      value: string ? whole.slice(1, -1) : whole,
      offset: index,
    }),
  )
}
