import path from 'node:path'
import { camelize, capitalize } from '../dialects/text/spelling.js'
import * as say from '../messages/catalogue/index.js'
import { countWord, type Expression } from './reading/code.js'
import { type Declarations, declarationsOf, hasUnseenNames } from './reading/declarations.js'
import { surelyMeant } from './reading/slips.js'
import type { Passage, Subject } from './reading/subject.js'

/** Words in strings and keys match too, and are told apart only if they look misspelt. */
const WORD = /(?<![\w$]|[^.]\.)[a-z_$][\w$]{2,}/gi

/** Passed over only to save time. */
const COMMON_WORDS = new Set('true false null undefined typeof $event $slots $attrs $emit $style'.split(' '))

interface Word {
  name: string
  expression: Expression
}

const asComponent = (name: string): string => capitalize(camelize(name))
const hyphenate = (name: string): string => name.replace(/\B[A-Z]/g, '-$&').toLowerCase()

/** `{{ cuont }}` or `<UserCrad>`. A name that a script holds anywhere is left alone: it may be an auto-import. */
export function check(subject: Subject): void {
  const { bindings, expressions, tags } = subject
  const words: Word[] = []
  for (const expression of expressions) {
    const { text, locals } = expression
    if (text in bindings) continue
    for (const name of text.match(WORD) ?? [])
      if (!(name in bindings) && !locals.includes(name) && !COMMON_WORDS.has(name))
        words.push({ name, expression })
  }
  const strangers = tags.filter(({ text }) => !(text in bindings))
  if (words.length === 0 && strangers.length === 0) return
  const declarations = declarationsOf(subject)
  if (!declarations) return
  const script = subject.scripts.map(({ text }) => text).join('\n')
  checkVariables(words, subject, declarations, script)
  checkTags(strangers, subject, declarations, script)
}

function checkVariables(words: Word[], subject: Subject, { variables }: Declarations, script: string): void {
  const { styles, markup } = subject
  const own = [...variables, ...styles.flatMap(({ module }) => module ?? [])]
  const isUnused = (name: string): boolean =>
    countWord(name, script) <= 1 &&
    !countWord(name, markup) &&
    !styles.some(({ text }) => ['(', "('", '("'].some((start) => text.includes(start + name)))

  for (const { name, expression } of words) {
    if (own.includes(name)) continue
    // What is written twice is more likely a global property than the same slip again.
    const mayBeReal = (): boolean => countWord(name, markup) > 1
    const meant =
      surelyMeant(name, expression.locals, (local) => countWord(local, markup) === 1, mayBeReal) ??
      surelyMeant(name, own, isUnused, mayBeReal)
    if (!meant || script.includes(name) || name in globalThis || hasUnseenNames(subject)) continue
    for (const { index } of expression.usesOf(name))
      expression.add(say.unknownName.variable(name, meant), index)
  }
}

function checkTags(
  tags: Passage[],
  subject: Subject,
  { variables, registered }: Declarations,
  script: string,
): void {
  const { scripts, markup } = subject
  const fromSetup = scripts.some(({ isSetup }) => isSetup) ? variables : []
  const components = [...registered.map(asComponent), ...fromSetup.filter((name) => /^[A-Z]/.test(name))]
  const isUnused = (name: string): boolean =>
    (registered.length > 0 || countWord(name, script) <= 1) &&
    !countWord(name, markup) &&
    !countWord(hyphenate(name), markup)

  for (const tag of components.length > 0 ? tags : []) {
    const [written] = tag.text.split('.')
    const name = asComponent(written)
    if (components.includes(name) || fromSetup.includes(camelize(written))) continue
    const meant = surelyMeant(name, components, isUnused, () => true)
    if (!meant || script.includes(name) || script.includes(written) || hasUnseenNames(subject)) continue
    // A component may use itself by its file's name.
    if (name === asComponent(path.parse(subject.file).name)) continue
    tag.add(say.unknownName.component(written, /^[a-z]/.test(written) ? hyphenate(meant) : meant), 0)
  }
}
