import type { CompilerError, SFCTemplateBlock } from '@vue/compiler-sfc'
import type { Compilation } from '../compilation.js'
import type { Component, TemplateBlock } from '../component.js'
import type { ModernSource } from '../modern-source.js'
import { withForwardSlashes } from '../paths.js'
import { type Position, SourceFile } from '../source-file.js'
import { relocate, shift } from '../source-maps.js'
import { readFramedMessage } from './framed-message.js'
import { templateOptionsFor } from './template-options.js'

export interface TemplateSource {
  html: string
  /** The file that it was written in, and the offset there. */
  file: ModernSource
  offset: number
  /** From parsing the component, so its positions count in the whole file. */
  ast?: SFCTemplateBlock['ast']
  /** A preprocessor made the HTML, so its positions say nothing about the file. */
  isGenerated?: boolean
}

interface Problem {
  message: string
  loc?: { start: { offset: number } }
}

const ROOT_NODE = 0

export function compileTemplate(
  template: TemplateSource,
  component: Component,
  componentPath: string,
  compilation: Compilation,
): NonNullable<TemplateBlock['output']> {
  const { html, file, offset, isGenerated } = template
  const ast = reusableAst(template.ast, compilation)
  const start = file.current.positionAt(offset)
  const note = (severity: 'error' | 'warning', { message, loc }: Problem): void => {
    if (isGenerated) {
      const near = loc ? html.slice(loc.start.offset, loc.start.offset + 60).split('\n')[0] : ''
      file.add(severity, near ? `${message} In the HTML that this template gives: ${near}` : message, offset)
    } else {
      file.add(severity, message, ast && loc ? loc.start.offset : offset + (loc?.start.offset ?? 0))
    }
  }

  const fromText = (text: string): Problem => {
    const { sentence, position } = readFramedMessage(text)
    const framed = ast ? file.current : new SourceFile(componentPath, html)
    return { message: sentence, loc: position && { start: { offset: framed.offsetAt(position) } } }
  }

  const warnings: CompilerError[] = []
  const { code, map, errors, tips, ...more } = compilation.vue.compiler.compileTemplate({
    ...templateOptionsFor(component, compilation, {
      bindingMetadata: bindingsOf(component),
      onWarn: (warning) => warnings.push(warning),
    }),
    id: component.id,
    filename: withForwardSlashes(componentPath),
    source: html,
    ast,
  })
  for (const error of errors) note('error', typeof error === 'string' ? fromText(error) : error)
  // Most releases keep `onWarn` to themselves, and give only text.
  for (const warning of warnings.length > 0 ? warnings : tips.map(fromText)) note('warning', warning)

  const isMultiRoot = (more as { multiRoot?: boolean }).multiRoot
  if (!map) return { code, isMultiRoot }
  const inFile = (position: Position): Position => (isGenerated ? start : shift(start, position))
  return { code, isMultiRoot, map: file.originalMap(ast ? map : relocate(map, inFile)) }
}

/** Vue 3.3 has no tree to give, and another compiler parses for itself. */
export function reusableAst(ast: TemplateSource['ast'], { options }: Compilation): TemplateSource['ast'] {
  return ast?.type === ROOT_NODE && !options.compiler ? ast : undefined
}

function bindingsOf({ script }: Component): NonNullable<Component['script']>['bindings'] {
  if (!script?.bindings || script.attrs.setup) return script?.bindings
  return { ...script.bindings, __isScriptSetup: false } as typeof script.bindings
}
