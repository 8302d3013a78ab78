import path from 'node:path'
import type { CompilerError, SFCDescriptor, SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import { capturingWarnings, vueWarning } from '../../messages/printed-warnings.js'
import type { Steps } from '../../project/steps.js'
import { withForwardSlashes } from '../../source/paths.js'
import { mapLineByLine } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import {
  type CompiledComponent,
  type Generated,
  isTypeScript,
  type ScriptOutline,
} from '../compiled-component.js'
import type { ModernSource } from '../modern-source.js'
import { parseAfresh } from '../parse-component.js'
import { templateOptionsFor } from '../template/template-options.js'
import { classifyDefaultExport, markDefinitionPure } from './default-export.js'
import { fingerprintScript } from './script-fingerprint.js'
import { compilerWithoutMap, finishMap } from './script-map.js'
import { reportImportedMacros, reportLostType, reportScriptMessage } from './script-messages.js'

type CompiledScript = Pick<
  ScriptOutline,
  'output' | 'defaultExport' | 'hasNamedExports' | 'bindings' | 'fingerprint'
>

/** Throws what Vue's compiler throws: `reportScriptMessage` finds the place in that. */
export function* compileScript(
  descriptor: SFCDescriptor,
  source: ModernSource,
  component: CompiledComponent,
  task: CompileTask,
): Steps<CompiledScript & { block: SFCScriptBlock }> {
  const { settings, importedTypes, inputs, vue } = task
  const { name, filename } = quotableName(descriptor.filename)
  let printed: string[] = []
  let warnings: CompilerError[] = []
  let inlined: Generated | undefined
  const templateCompiler = compilerWithoutMap(descriptor, component, task, (template) => (inlined = template))
  const {
    script,
    lostTypes,
    notices = [],
  } = yield* importedTypes.compile({
    descriptor: { ...descriptor, filename },
    vue,
    inputs,
    parserPlugins: task.options.babelParserPlugins ?? [],
    globalTypeFiles: globalTypeFilesOf(task),
    asksAlways: task.options.propTypes === 'checker',
    parse: (text, file) => parseAfresh(text, file, task).descriptor,
    compile(compiler, prepared, types) {
      printed = []
      warnings = []
      const options = scriptOptions(component, task, (warning) => warnings.push(warning))
      options.templateOptions!.compiler ??= templateCompiler
      return capturingWarnings(printed, () => compiler.compileScript(prepared, { ...options, ...types }))
    },
  })

  reportImportedMacros(script, source)
  for (const lost of lostTypes) reportLostType(lost, { ...descriptor, filename }, source, task)
  for (const { message, offset } of notices) source.add(message, offset)
  for (const { message, loc } of warnings) source.add(vueWarning(message), loc?.start.offset ?? 0)
  for (const text of printed) {
    if (warnings.some(({ message }) => text.includes(message))) continue
    reportScriptMessage(vueWarning, text, descriptor, source, task)
  }

  const output = descriptor.scriptSetup
    ? {
        code: name ? script.content.replace(`'${name.standIn}'`, () => name.literal) : script.content,
        map: script.map && finishMap(script.content, script.map, inlined),
      }
    : plainOutput(script, descriptor.script!, source, settings.sourceMap)
  const defaultExport = descriptor.scriptSetup ? 'own' : classifyDefaultExport(script.scriptAst, vue.compiler)
  // Vue has given it one already if it had to add to it.
  if (defaultExport === 'none' && !/^export default __default__$/m.test(output.code))
    output.code += '\nexport default {}\n'
  return {
    block: script,
    output: { code: output.code, map: output.map && source.originalMap(output.map) },
    defaultExport: defaultExport === 'none' ? 'own' : defaultExport,
    hasNamedExports: [...(script.scriptAst ?? []), ...(script.scriptSetupAst ?? [])].some(({ type }) =>
      /^Export(Named|All)/.test(type),
    ),
    bindings: component.template?.isInlined ? undefined : script.bindings,
    fingerprint: settings.hot ? fingerprintScript(script, descriptor) : undefined,
  }
}

export function isCompilable(lang: string): boolean {
  return lang === 'js' || lang === 'jsx' || isTypeScript(lang)
}

function scriptOptions(
  component: CompiledComponent,
  task: CompileTask,
  onWarn: (warning: CompilerError) => void,
): SFCScriptCompileOptions {
  const { options, settings } = task
  return {
    id: component.id,
    isProd: settings.isProduction,
    sourceMap: settings.sourceMap,
    inlineTemplate: component.template?.isInlined,
    templateOptions: templateOptionsFor(component, task, { onWarn }),
    customElement: component.isCustomElement,
    babelParserPlugins: options.babelParserPlugins,
    hoistStatic: options.hoistStatic,
    // Vue 3.3 and 3.4 have these behind flags.
    propsDestructure: options.propsDestructure ?? (options.reactivityTransform || undefined),
    ...{ defineModel: true },
  }
}

function globalTypeFilesOf({ options, settings }: CompileTask): string[] | undefined {
  return options.globalTypeFiles?.map((file) => withForwardSlashes(path.resolve(settings.root, file)))
}

function plainOutput(
  script: SFCScriptBlock,
  block: SFCScriptBlock,
  source: ModernSource,
  wantsMap: boolean,
): Generated {
  const code = script.content === block.content ? markDefinitionPure(script) : script.content
  if (!wantsMap) return { code }
  return { code, map: mapLineByLine(code, block.content, source.current.positionAt(block.loc.start.offset)) }
}

/** Vue pastes the file's name between single quotes as it is, so an awkward name is compiled under a stand-in. */
function quotableName(file: string): { filename: string; name?: { standIn: string; literal: string } } {
  const [, folder, stem, extension] = /^(.*\/)?([^/]*?)(\.\w+)?$/s.exec(file)!
  const standIn = stem.replace(/['\\\n\r]/g, '\uFFFD')
  if (standIn === stem) return { filename: file }
  return {
    filename: (folder ?? '') + standIn + (extension ?? ''),
    name: { standIn, literal: JSON.stringify(stem) },
  }
}
