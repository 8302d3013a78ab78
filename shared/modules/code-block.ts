import { isTypeScript, type ScriptOutline, type TemplateOutline } from '../compile/compiled-component.js'
import type { SyntaxFault } from '../messages/bundler-errors.js'
import * as say from '../messages/catalogue/index.js'
import type { Diagnostic } from '../messages/diagnostic.js'
import type { Output } from '../project/host.js'
import { runSteps } from '../project/steps.js'
import { tracer, withSource } from '../source/source-maps.js'
import { loadComponent } from '../tasks/load-component.js'
import { BaseBlock } from './block.js'

/** A script or a template, which are compiled with their component. */
export abstract class CodeBlock<Outline extends ScriptOutline | TemplateOutline> extends BaseBlock<Outline> {
  abstract override readonly type: 'script' | 'template'
  /** The language of its module. */
  abstract readonly compiledLang: string

  protected compiled(): Output {
    const { code = '', map } = this.outline.output ?? {}
    const { dependencies } = this.owner
    return { code, map: map && withSource(map, this.source), diagnostics: [], dependencies }
  }

  /** Vue's compiler lets TypeScript through in any template, and then the bundler cannot parse the result. */
  async placeSyntaxError({ reason, position }: SyntaxFault): Promise<Diagnostic | undefined> {
    const { source, query, script } = this.owner
    const withMaps = await runSteps(loadComponent(source, query, this.runner.withSourceMaps()))
    const map = withMaps[this.type]?.output?.map
    const at = map && tracer(map.mappings)(position)
    return (
      at &&
      this.error(say.syntaxError[isTypeScript(script?.lang) ? 'asGiven' : 'maybeTypeScript'](reason), at)
    )
  }
}
