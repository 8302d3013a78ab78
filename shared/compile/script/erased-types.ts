import type { Node } from '@babel/types'
import type { CompileTask } from '../compile-task.js'
import type { LoadedComponent } from '../compiled-component.js'
import { parseScript } from './parse-script.js'

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu
const MACRO = /^define(Props|Emits|Slots|Model)$/

/**
 * The names that a component uses in types which are not in its compiled script: the type arguments of macros,
 * `generic`, and the template's casts. A type checker that reads the compiled script calls those unused.
 */
export function namesInErasedTypes({ source, template }: LoadedComponent, task: CompileTask): Set<string> {
  const { compiler } = task.vue
  const names = new Set<string>()
  const each = (root: unknown, enter: (node: Node) => void): void => compiler.walk(root, { enter })
  const addReferences = (root: unknown): void =>
    each(root, (node) => {
      let name =
        node.type === 'TSTypeReference' ? node.typeName : node.type === 'TSTypeQuery' && node.exprName
      while (name && name.type === 'TSQualifiedName') name = name.left
      if (name && name.type === 'Identifier') names.add(name.name)
    })
  // An older syntax of <script setup> may not parse.
  const parse = (code: string, lang = 'ts'): unknown =>
    parseScript(code, lang, compiler, task.options) ?? addWords(code)
  const addWords = (text: unknown = ''): void =>
    void String(text)
      .match(WORD)
      ?.forEach((word) => names.add(word))

  const { parseAfresh } = require('../parse-component.js') as typeof import('../parse-component.js')
  const { scriptSetup } = parseAfresh(source.text, source.path, task).descriptor
  addWords(scriptSetup?.attrs.generic)
  const script = scriptSetup && parse(scriptSetup.content, scriptSetup.lang)
  each(script ?? {}, (node) => {
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && MACRO.test(node.callee.name))
      addReferences(node.typeParameters ?? {})
  })
  const { output, content } = template ?? {}
  if (output) addReferences(parse(output.code) ?? {})
  // What a preprocessor makes of this is not known here.
  else addWords(content?.match(/\b(?:as|satisfies)\s[^"'}\n]*|<[\w$.]+>/g)?.join(' '))
  return names
}
