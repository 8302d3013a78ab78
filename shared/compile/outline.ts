import path from 'node:path'
import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import * as say from '../messages/catalogue/index.js'
import { relativePath } from '../source/paths.js'
import type { CompileTask } from './compile-task.js'
import { type BlockOutline, type CompiledComponent, isTypeScript } from './compiled-component.js'
import type { ModernSource } from './modern-source.js'
import { moduleName, parseAfresh } from './parse-component.js'
import { findHolders } from './script/component-holders.js'
import { readExternalFile, splitSrc } from './src-files.js'
import { mediaOf } from './style/media.js'
import { findOldDeepSelectors } from './style/old-deep-selectors.js'
import { shareKeyframes } from './style/shared-keyframes.js'
import { reusableAst } from './template/template.js'

type Outline = Pick<
  CompiledComponent,
  'script' | 'template' | 'styles' | 'customBlocks' | 'cssVars' | 'usesSlotted'
>

const BINDING = /v-bind\s*\(/

/** Describes a component's blocks, before any is compiled. */
export function outline(
  descriptor: SFCDescriptor,
  externalFiles: Map<SFCBlock, string>,
  source: ModernSource,
  task: CompileTask,
  /** What each style uses of the files that it imports. */
  partials: string[],
): Outline {
  const { options, settings } = task
  const describe = (block: SFCBlock, defaultLang: string): BlockOutline => {
    const file = externalFiles.get(block)
    return {
      attrs: block.attrs,
      lang: block.lang?.toLowerCase() || (file && languageOf(file, block)) || defaultLang,
      src: file && relativePath(settings.root, file),
      srcQuery: file && splitSrc(block.src!).query,
      start: source.originalPosition(source.current.positionAt(block.loc.start.offset)),
    }
  }

  const cssVars = new Set(descriptor.cssVars)
  let usesSlotted = descriptor.slotted
  const texts: string[] = []
  const styles = descriptor.styles.map((style, index) => {
    const external = readExternalFile(externalFiles.get(style), task)
    const css = style.src ? (external?.text ?? '') : style.content
    for (const { 0: written, index: offset } of style.scoped ? findOldDeepSelectors(css) : []) {
      const message = say.deprecatedSyntax.deepSelector(written)
      if (external) task.report.add(message, external, external.positionAt(offset))
      else source.add(message, style.loc.start.offset + offset)
    }

    // Vue looks for `v-bind()` and `:slotted()` in the component's own text only.
    const imported = partials[index] ?? ''
    if (style.src) for (const name of bindingsIn(css, task)) cssVars.add(name)
    if (style.src && style.scoped && css.includes('slotted(')) usesSlotted = true
    const noteImported = (what: string): void =>
      source.add(say.mendedStyle.partial(what), style.loc.start.offset)
    for (const name of bindingsIn(imported, task)) {
      // What the preprocessor computes is not known yet.
      if (cssVars.has(name) || /[#@]\{|^[$@][\w-]+$/.test(name)) continue
      cssVars.add(name)
      noteImported(`v-bind(${name})`)
    }
    if (!usesSlotted && style.scoped && imported.includes('slotted(')) {
      usesSlotted = true
      noteImported(':slotted()')
    }
    texts.push(`${css}\n${imported}`)
    const scoped = Boolean(style.scoped)
    const { content } = style
    return {
      ...describe(style, 'css'),
      content,
      scoped,
      module: moduleName(style),
      needsId: scoped || BINDING.test(texts[index]),
      media: mediaOf(style.attrs.media),
    }
  })
  shareKeyframes(styles, texts)

  const scriptBlock = descriptor.scriptSetup ?? descriptor.script
  const script: Outline['script'] = scriptBlock
    ? { ...describe(scriptBlock, 'js'), defaultExport: 'shared', hasNamedExports: true }
    : undefined
  if (script && scriptBlock === descriptor.script) {
    const file = externalFiles.get(scriptBlock!)
    script.holders = findHolders((file && task.inputs.read(file)?.text) || scriptBlock!.content, script, task)
  }
  const templateBlock = descriptor.template && describe(descriptor.template, 'html')
  const canInline =
    Boolean(descriptor.scriptSetup) && templateBlock?.lang === 'html' && !descriptor.template?.src
  // Vue maps an inlined template back to the file only when it can reuse the tree.
  const wouldLoseMap = settings.sourceMap && options.compiler && !reusableAst(descriptor.template?.ast, task)
  const template = templateBlock && {
    ...templateBlock,
    isInlined: canInline && settings.isProduction && options.inlineTemplate !== false && !wouldLoseMap,
    isTypeScript: isTypeScript(script?.lang) && options.enableTsInTemplate !== false,
  }

  // `:slotted` may be in a partial that was not found. vue-loader provides for that in the same cases.
  const mayImportSlotted = styles.some(
    ({ scoped, lang, content }) => scoped && lang !== 'css' && /@(use|import|require)\b/.test(content),
  )
  if (mayImportSlotted && !template?.isInlined) usesSlotted = true

  const customBlocks = descriptor.customBlocks.map((block) => ({
    ...describe(block, ''),
    name: block.type,
    content: block.content,
  }))
  return { script, template: template ?? undefined, styles, customBlocks, cssVars: [...cssVars], usesSlotted }
}

function bindingsIn(css: string, task: CompileTask): string[] {
  return BINDING.test(css) ? parseAfresh(`<style>${css}</style>`, '', task).descriptor.cssVars : []
}

function languageOf(file: string, { type }: SFCBlock): string | undefined {
  const extension = path.extname(file).slice(1).toLowerCase()
  if (type === 'script') return extension.replace(/^[cm](?=[jt]s$)/, '')
  if (type === 'template') return extension === 'pug' || extension === 'jade' ? extension : undefined
  return extension
}
