import * as say from '../messages/catalogue/index.js'
import { readFramedMessage } from '../messages/framed-message.js'
import type { Message } from '../messages/message.js'
import { StepError, textOf } from '../messages/thrown.js'
import type { Steps } from '../project/steps.js'
import { SourceFile } from '../source/source-file.js'
import type { Attempt, Notice } from './attempt.js'
import type { Answer, Fault } from './checker/answer.js'
import { findTypeScript } from './checker/find-typescript.js'
import type { TypeChecker } from './checker/type-checker.js'
import type { LostType } from './lost-types.js'
import type { MacroType, Member } from './macro-types.js'
import type { ScriptJob } from './script-job.js'

/** With fewer, the attributes were picked on purpose. */
const MANY_ATTRIBUTES = 20

/** What the checker adds to Vue's reading of a component's types. */
export interface Findings {
  written: Map<MacroType, Member[]>
  lostTypes: LostType[]
  notices: Notice[]
}

/** Throws if neither Vue nor the checker can read a type. Where only the checker cannot, Vue's reading stands. */
export function* askChecker(
  questions: MacroType[],
  attempt: Attempt,
  job: ScriptJob,
  load: (folder: string) => TypeChecker,
): Steps<Findings> {
  const { source, filename, scriptSetup } = job.descriptor
  const offsetOf = ({ start }: { start?: number | null }): number => scriptSetup!.loc.start.offset + start!
  const errorAt = (message: Message, offset: number): StepError =>
    new StepError(message, new SourceFile(filename, source).positionAt(offset))
  const findings: Findings = { written: new Map(), lostTypes: attempt.lostTypes, notices: [] }
  // Vue's words for a missing import or a broken file say all that the checker's would.
  const isExplained =
    attempt.error instanceof StepError || /Failed to resolve import/.test(textOf(attempt.error))

  const { folder, version } = findTypeScript(job.inputs)
  if (!folder) {
    const refused = questions.find(({ members }) => !members)
    if (!refused && !job.asksAlways) return findings
    if (refused && isExplained) throw attempt.error
    const refusal =
      refused && readFramedMessage(textOf(attempt.error)).sentence.replace(/^\[.*?\] |\.?(\n.*)?$/gs, '')
    throw errorAt(say.needsTypeScript(version, refusal), offsetOf((refused ?? questions[0]).type))
  }

  const answers = yield* load(folder).ask(
    job,
    questions.map(({ macro, call }) => ({
      macro,
      offset: offsetOf(call),
      isRequired: /\brequired\s*:\s*true\b/.test(scriptSetup!.content.slice(call.start!, call.end!)),
    })),
  )
  for (const [index, question] of questions.entries()) {
    const answer = answers[index]
    const { call, type } = question
    if ('fault' in answer) {
      if (question.members) continue
      if (isExplained && answer.fault.kind !== 'open') throw attempt.error
      const message = describe(answer.fault, question.macro)
      const { file, offset } = answer.fault.place ?? { offset: offsetOf(type) }
      if (!file) throw errorAt(message, offset)
      throw new StepError(message, job.inputs.read(file)?.positionAt(offset), file)
    }
    const isWhole = job.asksAlways || !question.members || question.mayLackEvents
    const members = isWhole ? answer.members : withBooleans(question, answer)
    if (members) findings.written.set(question, members)
    findings.lostTypes = findings.lostTypes.filter(
      (lost) =>
        lost.call !== call || answer.members.some((each) => each.isAny && isNamed(each, lost.prop, question)),
    )
    if (question.members) continue
    for (const { name, fault } of answer.members)
      if (fault?.kind === 'module' || fault?.kind === 'name')
        findings.lostTypes.push({ prop: name, cause: fault, call, isOwnMistake: !fault.isUntyped })
    if (answer.attributes >= MANY_ATTRIBUTES)
      findings.notices.push({ message: say.attributesAsProps(answer.attributes), offset: offsetOf(type) })
  }
  return findings
}

/** A model's type has one member, whatever the model is called. */
function isNamed(member: Member, name: string, { macro }: MacroType): boolean {
  return macro === 'defineModel' || member.name === name
}

/** Vue's members, with the booleans that it lost. `Unknown` keeps Vue from checking a prop that it did not check. */
function withBooleans(
  question: MacroType,
  answer: Extract<Answer, { members: unknown }>,
): Member[] | undefined {
  const members = question.members!.map((member) => {
    const found = member.mayBeBoolean && answer.members.find((each) => isNamed(each, member.name, question))
    return found && found.types.includes('Boolean')
      ? { ...member, types: [...found.types, 'Unknown'] }
      : member
  })
  return members.some((member, index) => member !== question.members![index]) ? members : undefined
}

function describe(fault: Fault, macro: string): Message {
  switch (fault.kind) {
    case 'module':
      return say.unresolvedType.module(macro, fault.specifier)
    case 'name':
      return say.unresolvedType.exported(macro, fault.specifier, fault.name)
    case 'global':
      return say.unresolvedType.global(macro, fault.name)
    case 'broken':
      return say.unresolvedType.syntax(macro, fault.reason)
    case 'any':
      return say.unresolvedType.any(macro)
    case 'open':
      return say.noFiniteKeys(macro, fault.type)
  }
}
