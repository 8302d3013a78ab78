import {
  rewriteComponent,
  rewritePage,
  rewriteScript,
  rewriteStylesheet,
  rewriteTemplate,
  type Rewrite,
  type RewriteOptions,
} from '../shared/dialects/index.js'
import { kindOf, languageOf } from './files/languages.js'

/** Picks the rewrite by the file's name. */
export function rewriteText(text: string, options: RewriteOptions): Rewrite {
  const language = languageOf(options.filename)
  switch (kindOf(options.filename)) {
    case 'component':
      return rewriteComponent(text, options)
    case 'page':
      return rewritePage(text, options)
    case 'template':
      return rewriteTemplate(text, language === 'htm' ? 'html' : language, options)
    case 'stylesheet':
      return rewriteStylesheet(text, language, options)
    default:
      return rewriteScript(text, options)
  }
}
