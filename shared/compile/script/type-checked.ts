import type { Output } from '../../project/host.js'
import type { CompileTask } from '../compile-task.js'
import { type CompiledComponent, isTypeScript } from '../compiled-component.js'
import { withCheckableTemplate } from './checked-template.js'
import { parseScript } from './parse-script.js'

// Some loaders and plugins check the types of what they are given, and Vue's generated code does not pass a
// strict check.

/**
 * Vue hands the type arguments of `defineModel` to `useModel`, whose own mean something else. Whether the model
 * is required is gone from the call by then, so it reads as if it were, and may be set as if it were not.
 */
function modelDeclaration(vueVersion: string): string {
  const result = /^3\.[34]\./.test(vueVersion) ? 'any' : "import('vue').ModelRef<T, M, G, S | undefined>"
  return `
const _useModel = _vueModel as typeof _vueModel & (<T, M extends PropertyKey = string, G = T, S = T>(
  props: any, name: string, options?: { get?(value: T): any; set?(value: S): any; [key: string]: any }
) => ${result})
`
}

/** Leaves what the user wrote in a compiled script to be checked, and nothing else. */
export function exemptGeneratedCode(
  compiled: Output,
  component: CompiledComponent,
  task: CompileTask,
): Output {
  const { script, template } = component
  if (!script?.attrs.setup || !isTypeScript(script.lang)) return compiled
  const output = template?.isInlined ? withCheckableTemplate(compiled, script.lang, task) : compiled
  let code = output.code + typeParameters(script.attrs.generic, task)
  if (!/^import \{ \w+ as _\w/.test(code)) return { ...output, code }
  if (/^.*\buseModel as _useModel\b/.test(code))
    code = code.replace('useModel as _useModel', 'useModel as _vueModel') + modelDeclaration(task.vue.version)
  // Vue's types leave out some of the helpers that the first line imports.
  return withFirstLine('// @ts-ignore', { ...output, code })
}

/** Vue drops `generic`, and leaves the names that it declared. Each is then the most that it may be. */
function typeParameters(generic: string | true | undefined, { vue, options }: CompileTask): string {
  if (typeof generic !== 'string') return ''
  const code = `function f<${generic}>() {}`
  const [declaration] = parseScript(code, 'ts', vue.compiler, options)?.body ?? []
  const list = declaration?.type === 'FunctionDeclaration' && declaration.typeParameters
  if (!list || list.type !== 'TSTypeParameterDeclaration') return ''
  const aliases = list.params.map(
    ({ name, constraint }) =>
      `\n// @ts-ignore\ntype ${name} = ${constraint ? code.slice(constraint.start!, constraint.end!) : 'any'}`,
  )
  return `${aliases.join('')}\n`
}

function withFirstLine(line: string, { code, map, ...rest }: Output): Output {
  return { ...rest, code: `${line}\n${code}`, map: map && { ...map, mappings: `;${map.mappings}` } }
}
