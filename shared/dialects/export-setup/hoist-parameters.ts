import type { Edit } from '../edit.js'
import { EMIT_MACROS, macroCalls } from '../script/compiler-macros.js'
import { insertBefore } from '../script/new-lines.js'
import type { Binding } from '../script/scope.js'
import { runsNothing, spanWithComments, topStatementOf } from '../script/statements.js'

/** Parameters existed from the start. Those that became variables move up, if code above could need them. */
export function hoistParameters(edit: Edit, names: readonly string[]): void {
  const { file } = edit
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
  for (const span of spans) edit.editor.removeWithLines(span)
  if (spans.length > 0) insertBefore(edit, first!, [...spans.map((span) => [span]), []])
}
