import type { CallExpression, Node } from '@babel/types'
import type { SFCScriptBlock, SimpleTypeResolveContext } from '@vue/compiler-sfc'
import type { VueCompiler } from '../project/vue-compiler.js'
import { showDots } from './hidden-dots.js'
import { parseTypes } from './module-links.js'
import type { ScriptJob, TypeSources } from './script-job.js'
import { type ReadImport, type Scope, type Typed, TypeSyntax } from './type-syntax.js'

export type Macro = 'defineProps' | 'defineEmits' | 'defineModel'

/** A prop or an event. */
export interface Member {
  name: string
  isOptional: boolean
  /** As Vue's compiler names them: a constructor, `null` or `Unknown`. */
  types: string[]
}

/** What Vue makes of a macro's type. */
export interface MacroType {
  macro: Macro
  call: CallExpression
  type: Node
  /** Absent if Vue refuses the type. */
  members?: (Member & { node: Typed; mayBeBoolean: boolean })[]
  /** Vue skips the name of an event unless it is spelt out. */
  mayLackEvents?: boolean
}

export interface Survey {
  macros: MacroType[]
  context: SimpleTypeResolveContext
  /** The type parameters in the attribute `generic`. */
  generic?: Node | null
}

/** Asks Vue for each macro's type alone, which `compileScript` does not tell. `script` is absent if that failed. */
export function surveyMacros(
  job: ScriptJob,
  script: SFCScriptBlock | undefined,
  compiler: VueCompiler,
  options?: TypeSources,
  readImport?: ReadImport,
): Survey {
  const { descriptor, parserPlugins } = job
  const { source, filename, scriptSetup } = descriptor
  const parse = (code = ''): Node[] =>
    parseTypes(code, `.${scriptSetup!.lang}`, compiler, parserPlugins) ?? []
  const setup = script?.scriptSetupAst ?? parse(scriptSetup!.content)
  const context = {
    source,
    filename,
    options: { ...options, babelParserPlugins: parserPlugins },
    ast: [...((script ? script.scriptAst : parse(descriptor.script?.content)) ?? []), ...setup],
    error(message: string, node: Node, scope?: Scope): never {
      throw Object.assign(new Error(message), { node, scope })
    },
  } as SimpleTypeResolveContext
  const [wrapper] = scriptSetup!.attrs.generic ? parse(`function f<${scriptSetup!.attrs.generic}>() {}`) : []
  const generic = wrapper?.type === 'FunctionDeclaration' ? wrapper.typeParameters : undefined
  const syntax = new TypeSyntax(compiler, context, generic, job.inputs, readImport)

  function read(call: CallExpression, type: Node): MacroType {
    const macro = (call.callee as { name: Macro }).name
    const member = ([name, node]: [string, Typed]) => {
      const types = macro === 'defineEmits' ? [] : compiler.inferRuntimeType(context, node)
      const mayBeBoolean = macro !== 'defineEmits' && syntax.hidesBoolean(node, types)
      return {
        name: showDots(name),
        isOptional: 'optional' in node && !!node.optional,
        types,
        node,
        mayBeBoolean,
      }
    }
    if (macro === 'defineModel') {
      const [name] = call.arguments
      const members = [member([name?.type === 'StringLiteral' ? name.value : 'modelValue', type])]
      return { macro, call, type, members }
    }
    try {
      const { props, calls = [] } = compiler.resolveTypeElements(context, type)
      const mayLackEvents = macro === 'defineEmits' && calls.some((each) => syntax.hidesEventNames(each))
      return { macro, call, type, members: Object.entries(props).map(member), mayLackEvents }
    } catch {
      return { macro, call, type, members: script && [] }
    }
  }

  const macros = setup.flatMap(macroCallsIn).flatMap((call) => {
    const [type] = (call.typeParameters ?? call.typeArguments)?.params ?? []
    return type ? [read(call, type)] : []
  })
  return { macros, context, generic }
}

function macroCallsIn(node?: Node | null): CallExpression[] {
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ init }) => macroCallsIn(init))
  if (node && 'expression' in node && typeof node.expression === 'object')
    return macroCallsIn(node.expression)
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') return []
  if (node.callee.name === 'withDefaults') return macroCallsIn(node.arguments[0])
  return /^define(Props|Emits|Model)$/.test(node.callee.name) ? [node] : []
}
