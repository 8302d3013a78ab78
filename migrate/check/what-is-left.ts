import {
  DIALECTS,
  findLeftovers,
  type Leftovers,
  type RewriteOptions,
  splitPage,
} from '../../shared/dialects/index.js'
import { kindOf } from '../files/languages.js'
import { type Finding, ofKind } from '../notice.js'
import { moveTo } from '../positions.js'
import { rewriteText } from '../rewrite-text.js'
import { findSettings } from '../settings/stale-settings.js'
import { checkComponent, checkTemplateFile } from './compile-check.js'
import { findRemovedDirectives } from './runtime-templates.js'

/** The dialects that `--only` has put off are no obstacle, so Vue is shown the text without them. */
function refusedIn(text: string, options: RewriteOptions): Finding[] {
  const kind = kindOf(options.filename)
  if (kind === 'script' || kind === 'stylesheet') return []
  const dialects = DIALECTS.filter((dialect) => !options.dialects.includes(dialect))
  const rewrite = rewriteText(text, { ...options, dialects })
  if (rewrite.problems.some(({ severity }) => severity === 'error')) return []
  const check = kind === 'template' ? checkTemplateFile : checkComponent
  const refusals = check(kind === 'page' ? splitPage(rewrite.code).blocks : rewrite.code, options.filename)
  return ofKind('refused', moveTo('original', refusals, text, rewrite))
}

/** What the user has to change by hand in a text that has been rewritten. */
export function whatIsLeft(
  text: string,
  options: RewriteOptions,
  isDeclared: (name: string) => boolean,
): { findings: Finding[]; needs?: Leftovers['needs'] } {
  const { filename, dialects } = options
  const kind = kindOf(filename)!
  const refused = refusedIn(text, options)
  if (kind === 'template' || kind === 'stylesheet') return { findings: refused }
  const { leftovers, needs } = findLeftovers(text, kind, filename)
  const relevant = leftovers.filter(
    ({ dialect, unlessDeclared }) =>
      dialects.includes(dialect) && !(unlessDeclared && isDeclared(unlessDeclared)),
  )
  const inStrings =
    kind === 'script' && dialects.includes('removed-directives') ? findRemovedDirectives(text) : []
  return {
    findings: [...refused, ...relevant, ...inStrings, ...findSettings(text, filename, dialects)],
    needs,
  }
}
