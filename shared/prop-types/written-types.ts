// Vue parses a block's `content`, but takes its output and its map from the descriptor's `source`. So a type that is
// replaced in the first alone, by a name of the same length, is still the user's own in all that Vue writes.
import type { MacroType, Member } from './macro-types.js'
import type { ScriptJob } from './script-job.js'

/** The first of a thousand letters that no program's names use. A type may be a single letter long. */
const FIRST_NAME = 0xa000

const KEYWORDS = /^(String|Number|Boolean|Symbol|Object|Unknown)$/

/** The job, with these members in the place of each macro's own type. */
export function withWrittenTypes(job: ScriptJob, written: Map<MacroType, Member[]>): ScriptJob {
  const block = job.descriptor.scriptSetup!
  let { content } = block
  const declarations = Array.from(written, ([{ macro, type }, members], index) => {
    const name = String.fromCharCode(FIRST_NAME + index)
    content = content.slice(0, type.start!) + name.padEnd(type.end! - type.start!) + content.slice(type.end!)
    return `declare type ${name} = ${macro === 'defineModel' ? union(members[0]) : `{ ${members.map(property).join('; ')} }`}`
  })
  const descriptor = { ...job.descriptor, scriptSetup: { ...block, content } }
  return { ...job, descriptor, writtenTypes: declarations.join('\n') }
}

function property(member: Member): string {
  return `${JSON.stringify(member.name)}${member.isOptional ? '?' : ''}: ${union(member)}`
}

function union({ types }: Member): string {
  return types.map((type) => (KEYWORDS.test(type) ? type.toLowerCase() : type)).join(' | ') || 'unknown'
}
