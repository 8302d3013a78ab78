import type { CompilerError, SFCTemplateBlock } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { readFramedMessage } from '../../messages/framed-message.js'
import type { Message } from '../../messages/message.js'
import { vueWarning } from '../../messages/printed-warnings.js'
import { withForwardSlashes } from '../../source/paths.js'
import { type Position, SourceFile } from '../../source/source-file.js'
import { relocate } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import type { CompiledComponent, TemplateOutline } from '../compiled-component.js'
import type { ModernSource } from '../modern-source.js'
import { traceHtml } from '../preprocess/trace-html.js'
import { placedInExpression, type VueError } from './expression-errors.js'
import { templateOptionsFor } from './template-options.js'

export interface TemplateSource {
  html: string
  /** The file that it was written in, and the offset there. */
  file: ModernSource
  offset: number
  /** From parsing the component, so its positions count in the whole file. */
  ast?: SFCTemplateBlock['ast']
  /** What was written there, if a preprocessor made the HTML of it. */
  input?: string
}

const ROOT_NODE = 0

export function compileTemplate(
  template: TemplateSource,
  component: CompiledComponent,
  componentPath: string,
  task: CompileTask,
): NonNullable<TemplateOutline['output']> {
  const { html, file, offset, input } = template
  const ast = reusableAst(template.ast, task)
  let trace: ReturnType<typeof traceHtml> | undefined
  const inFile = (inHtml: number): number =>
    offset + (input === undefined ? inHtml : (trace ??= traceHtml(html, input))(inHtml))
  const note = (word: (text: string) => Message, { message, loc }: VueError): void => {
    const at = loc?.start.offset ?? 0
    // The place is inferred, and the mistake may be in an included file.
    const near = input !== undefined && loc && html.slice(at, at + 60).split('\n')[0]
    const text = near ? say.compileError.inGeneratedHtml(message, near).message : message
    file.add(word(text), ast && loc ? at : inFile(at))
  }

  const compiled = ast ? file.current : new SourceFile(componentPath, html)
  const fromText = (text: string): VueError => {
    const { sentence, position } = readFramedMessage(text)
    return { message: sentence, loc: position && { start: { offset: compiled.offsetAt(position) } } }
  }

  const warnings: CompilerError[] = []
  const { code, map, errors, tips, ...more } = task.vue.compiler.compileTemplate({
    ...templateOptionsFor(component, task, {
      bindingMetadata: bindingsOf(component),
      onWarn: (warning) => warnings.push(warning),
    }),
    id: component.id,
    filename: withForwardSlashes(componentPath),
    source: html,
    ast,
  })
  for (const error of errors)
    note(
      say.compileError.asGiven,
      typeof error === 'string' ? fromText(error) : placedInExpression(error, compiled.text),
    )
  // Most releases keep `onWarn` to themselves, and give only text.
  for (const warning of warnings.length > 0 ? warnings : tips.map(fromText)) note(vueWarning, warning)

  const isMultiRoot = (more as { multiRoot?: boolean }).multiRoot
  if (!map) return { code, isMultiRoot }
  const move = (position: Position): Position => file.current.positionAt(inFile(compiled.offsetAt(position)))
  return { code, isMultiRoot, map: file.originalMap(ast ? map : relocate(map, move)) }
}

/** Vue 3.3 has no tree to give, and another compiler parses for itself. */
export function reusableAst(ast: TemplateSource['ast'], { options }: CompileTask): TemplateSource['ast'] {
  return ast?.type === ROOT_NODE && !options.compiler ? ast : undefined
}

function bindingsOf({ script }: CompiledComponent): NonNullable<CompiledComponent['script']>['bindings'] {
  if (!script?.bindings || script.attrs.setup) return script?.bindings
  return { ...script.bindings, __isScriptSetup: false } as typeof script.bindings
}
