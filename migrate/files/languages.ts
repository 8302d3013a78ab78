import path from 'node:path'

/** A file's extension, spelt as the `lang` of a block would be. */
export function languageOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase()
}

export const isScriptLanguage = (language: string): boolean => /^(?:[cm]?[jt]s|[jt]sx)$/.test(language)

/** A `template` or a `stylesheet` is migrated only when a component takes it in. */
type Kind = 'component' | 'page' | 'script' | 'template' | 'stylesheet'

export function kindOf(file: string): Kind | undefined {
  const language = languageOf(file)
  if (language === 'vue') return 'component'
  if (language === 'md') return 'page'
  if (/^(html?|pug|jade)$/.test(language)) return 'template'
  if (/^((p|post)?css|s[ac]ss|less|styl(us)?)$/.test(language)) return 'stylesheet'
  return isScriptLanguage(language) ? 'script' : undefined
}

export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file)
