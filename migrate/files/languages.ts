import path from 'node:path'

const SCRIPT_LANGUAGE = /^(?:[cm]?[jt]s|[jt]sx)$/

/** A file's extension, spelt as the `lang` of a block would be. */
export function languageOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase()
}

export function isScriptLanguage(language: string): boolean {
  return SCRIPT_LANGUAGE.test(language)
}

/** A `template` or a `stylesheet` is migrated only when a component takes it in. */
export type Kind = 'component' | 'page' | 'script' | 'template' | 'stylesheet'

export function kindOf(file: string): Kind | undefined {
  const language = languageOf(file)
  if (language === 'vue') return 'component'
  if (language === 'md') return 'page'
  if (/^(html?|pug|jade)$/.test(language)) return 'template'
  if (/^((p|post)?css|s[ac]ss|less|styl(us)?)$/.test(language)) return 'stylesheet'
  return isScriptLanguage(language) ? 'script' : undefined
}

export const isComponentOrScript = (file: string): boolean => /^(component|script)$/.test(kindOf(file) ?? '')
