import hash from 'hash-sum'
import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem } from '../contract.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { removeAttribute } from '../sfc/blocks.js'
import { textOf, type Span } from '../text/spans.js'
import { quoted } from '../text/spelling.js'
import { setVarsOnClient } from './client-vars.js'
import { refuseImportedReads } from './imported-reads.js'
import { styleRoots } from './root-style.js'
import { readsIn } from './var-reads.js'
import { readVarsBlocks, type VarsBlock } from './vars-attribute.js'

export function find({ blocks }: ParsedFile): Problem | undefined {
  const attribute = blocks.styles.map(({ attributes }) => attributes.get('vars')).find((vars) => vars?.value)
  return attribute && problemAt(attribute, say.droppedSyntax.styleVars())
}

/** The `v-bind()` for an expression, if it can get through CSS and its preprocessors as it is. */
function vBind(expression: string): string | undefined {
  if (/^[a-z_]\w*$/i.test(expression)) return `v-bind(${expression})`
  const quote = ["'", '"'].find((candidate) => !expression.includes(candidate))
  // Vue strips the quotes around the argument of `v-bind()`, and would strip a string's own as well.
  return quote && !/[\n\\{};]|\/[/*]|^['"]/.test(expression)
    ? `v-bind(${quote}${expression}${quote})`
    : undefined
}

/** The scoped blocks of a component share their variables, and the last one to name a key wins. */
function scopedValue(blocks: readonly VarsBlock[], reader: VarsBlock, name: string): string | undefined {
  const value = blocks.findLast(({ values }) => values?.has(name))?.values!.get(name)
  return value ?? (reader.values ? undefined : `(${reader.attribute.value})[${quoted(name, "'")}]`)
}

/** Rewrites the `var()`s of scoped blocks, and returns the properties that the root elements have to carry. */
function rewriteScopedReads(pass: Pass, blocks: readonly VarsBlock[]): Map<string, string> {
  const { text } = pass.file
  const { script, scriptSetup } = pass.file.blocks
  // Vue puts the code for `v-bind()` in the component's own script.
  const hasScript = [script, scriptSetup].some((block) => block && textOf(text, block.content).trim())
  const contents = blocks.map(({ block, attribute }) => attribute.value + textOf(text, block.content))
  const suffix = hash(contents.join().replaceAll('\r', ''))
  const properties = new Map<string, string>()

  for (const reader of blocks) {
    for (const { name, isGlobal, property, bareCall } of readsIn(text, reader.block)) {
      const value = isGlobal ? undefined : scopedValue(blocks, reader, name)
      if (value === undefined) continue
      const binding = hasScript && vBind(value)
      if (bareCall && binding) pass.editor.replace(bareCall, binding)
      else {
        // `v-bind()` takes no fallback, so the value goes in a custom property that no other component reads.
        pass.editor.replace(property, `--${name}-${suffix}`)
        properties.set(`${name}-${suffix}`, value)
      }
    }
  }
  return properties
}

/** `properties` are named without their dashes. `dynamic` are objects whose keys are known only at run time. */
function setOnRoots(pass: Pass, properties: Map<string, string>, dynamic: string[], cause: Span): void {
  const entries = (prefix: string) =>
    [...properties].map(([name, value]) => `${quoted(prefix + name, "'")}: ${value}`)
  const styles = dynamic.map(
    (object) => `Object.fromEntries(Object.entries(${object}).map(([key, value]) => ['--' + key, value]))`,
  )
  if (properties.size > 0) styles.push(`{ ${entries('--').join(', ')} }`)
  if (styleRoots(pass, styles, [...dynamic, ...properties.values()])) return
  setVarsOnClient(
    pass,
    `{ ${[...dynamic.map((object) => `...(${object})`), ...entries('')].join(', ')} }`,
    cause,
  )
}

function keepAboveBlock({ file, editor }: Pass, comments: Span[], attribute: Span): void {
  const words = comments.map((comment) =>
    textOf(file.text, comment)
      .replace(/^\/[/*]+|\*\/$/g, '')
      .trim(),
  )
  const lines = words.map((each) => `<!-- ${each.replaceAll('-->', '-- >')} -->\n`)
  if (lines.length > 0) editor.prefix(file.text.lastIndexOf('<style', attribute.start!), lines.join(''))
}

export function rewrite(pass: Pass): void {
  const blocks = readVarsBlocks(pass)
  const scoped = blocks.filter(({ isScoped }) => isScoped)
  refuseImportedReads(pass, scoped)
  const properties = rewriteScopedReads(pass, scoped)
  const dynamic: string[] = []
  for (const { block, attribute, isScoped, values, comments } of blocks) {
    removeAttribute(pass.editor, attribute)
    keepAboveBlock(pass, comments, attribute)
    for (const { isGlobal, property, name } of readsIn(pass.file.text, block)) {
      if (isGlobal) pass.editor.replace(property, `--${name}`)
    }
    if (isScoped && block.attributes.has('src')) pass.report(attribute, say.cannotRewrite.varsInSrc())
    if (isScoped) continue
    if (values) for (const [key, value] of values) properties.set(key, value)
    else dynamic.push(attribute.value.trim())
  }

  if (properties.size + dynamic.length > 0) setOnRoots(pass, properties, dynamic, blocks[0].attribute)
}
