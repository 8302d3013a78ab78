import type { Pass } from '../rewrite-pass.js'
import { EMIT_MACROS, macroCalls } from '../script/compiler-macros.js'
import { insertBefore } from '../script/new-lines.js'
import type { Binding } from '../script/scope.js'
import { runsNothing, spanWithComments, topStatementOf } from '../script/statements.js'

/** Parameters existed before any code ran, so the variables that replace them move above code that needs them. */
export function hoistParameters(pass: Pass, names: readonly string[]): void {
  const { file } = pass
  const script = file.setupScript!
  const { body } = script.program
  const { bindings } = file.analysis.topScope
  const macros = macroCalls(script, ['defineProps', 'defineOptions', ...EMIT_MACROS]).map(
    ({ statement }) => statement,
  )
  const first = body.find((statement) => !runsNothing(statement) && !macros.includes(statement))
  const functions = [...bindings.values()].filter(({ kind }) => kind === 'function')

  const late = macros.filter((statement) => {
    const isUsedAbove = ({ references }: Binding) =>
      references.some(({ node }) => node.start! < statement.start!)
    const declares = ({ declarations: [id] }: Binding) => topStatementOf(file, id) === statement
    const binding = names.flatMap((name) => bindings.get(name) ?? []).find(declares)
    return (
      first &&
      first.start! < statement.start! &&
      binding &&
      (isUsedAbove(binding) || functions.some(isUsedAbove))
    )
  })
  const spans = late.map((statement) => spanWithComments(file, statement))
  for (const span of spans) pass.editor.removeWithLines(span)
  if (spans.length > 0) insertBefore(pass, first!, [...spans.map((span) => [span]), []])
}
