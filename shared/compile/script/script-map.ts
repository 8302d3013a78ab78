// Vue takes longer over the map of a `<script setup>` than over compiling it: it maps every character, and then
// merges the inlined template's map into that with a slow library. So the two maps are kept apart, and merged here.
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { SFCDescriptor, TemplateCompiler } from '@vue/compiler-sfc'
import { decodeMappings, encodeMappings, type Mappings } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import type { CompiledComponent, Generated } from '../compiled-component.js'
import { parseAfresh } from '../parse-component.js'
import { reusableAst } from '../template/template.js'

/** Vue's own template compiler, but that its map goes to `keep` alone. */
export function compilerWithoutMap(
  { template, source, filename }: SFCDescriptor,
  component: CompiledComponent,
  task: CompileTask,
  keep: (template: Generated) => void,
): TemplateCompiler | undefined {
  const { settings, vue } = task
  const ast = reusableAst(template?.ast, task)
  if (!ast || !settings.sourceMap || !component.template?.isInlined || component.isVapor) return undefined
  const { compile, parse } = vue.templateCompiler(settings.isServer)
  return {
    parse,
    compile(_, options) {
      // An earlier attempt at the script has used up the tree.
      const tree = ast.transformed ? parseAfresh(source, filename, task).descriptor.template!.ast! : ast
      const { map, ...result } = compile(tree, options)
      keep({ code: result.code, map })
      return result
    },
  }
}

/** The script's map by token, with that of the template in it. */
export function finishMap(code: string, map: Mappings, template?: Generated): Mappings {
  const texts = code.split('\n')
  const lines = decodeMappings(map.mappings).map((segments, line) => tokenStarts(segments, texts[line]))
  const offset = template ? code.indexOf(template.code) : -1
  if (!template?.map || offset < 0) return { names: map.names, mappings: encodeMappings(lines) }

  const before = code.slice(0, offset).split('\n')
  while (lines.length < texts.length) lines.push([])
  decodeMappings(template.map.mappings).forEach((segments, index) => {
    if (index === 0) for (const segment of segments) segment[0] += before.at(-1)!.length
    const line = before.length - 1 + index
    lines[line] = lines[line].concat(segments).sort((a, b) => a[0] - b[0])
  })
  // The script's own map has no names.
  return { names: template.map.names, mappings: encodeMappings(lines) }
}

const IN_WORD_OR_SPACE = /[\w$]{2}|.\s/y

function tokenStarts(segments: SourceMapSegment[], text: string): SourceMapSegment[] {
  return segments.filter((segment, index) => {
    const last = segments[index - 1]
    const runsOn = last && segment[0] === last[0] + 1 && segment[2] === last[2] && segment[3] === last[3]! + 1
    IN_WORD_OR_SPACE.lastIndex = segment[0] - 1
    return !runsOn || !IN_WORD_OR_SPACE.test(text)
  })
}
