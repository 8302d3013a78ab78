import path from 'node:path'

const SCRIPT_LANGUAGE = /^(?:[cm]?[jt]s|[jt]sx)$/

/** A file's extension, spelt as the `lang` of a block would be. */
export function languageOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase()
}

export function isScriptLanguage(language: string): boolean {
  return SCRIPT_LANGUAGE.test(language)
}

export function isComponent(file: string): boolean {
  return languageOf(file) === 'vue'
}

export function isSourceFile(file: string): boolean {
  return isComponent(file) || isScriptLanguage(languageOf(file))
}
