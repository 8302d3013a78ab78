import path from 'node:path'
import querystring from 'node:querystring'
import postcss, { type AtRule, type Declaration } from 'postcss'
import parseValue from 'postcss-value-parser'
import type { InputRecorder } from '../../project/input-recorder.js'
import { relativePath } from '../../source/paths.js'
import { compose, type SourceMap, tracer } from '../../source/source-maps.js'
import { NOT_A_FILE, urlsIn } from '../style/css-urls.js'
import type { Preprocessed } from './preprocessor.js'

/**
 * A preprocessor copies a partial's `url()`s and CSS `@import`s as they are. This makes them count from `file`, whose
 * own text is `text`. One that names no file from where it was written stays, and so counts from `file` too.
 */
export function rebaseUrls(
  compiled: Preprocessed,
  file: string,
  text: string,
  inputs: InputRecorder,
): Preprocessed {
  const { css, map, imports } = compiled
  const trace = map && tracer(map.mappings)
  const textOf = (each: string): string => (each === file ? text : (inputs.read(each)?.text ?? ''))
  let isChanged = false

  function rebase(url: parseValue.Node, node: Declaration | AtRule): void {
    const [, name, suffix] = /^([^?#]*)(.*)$/s.exec(url.value)!
    const { line, column } = node.source!.start!
    const origin = trace?.({ line, column: column - 1 })
    const ofRule = origin ? [map!.sources[origin.source]] : []
    // A variable or an argument brings it from another file than the rule's.
    const withText = [...ofRule, file, ...imports].filter((each) => textOf(each).includes(name))
    const target = [...withText, ...ofRule]
      .map((each) => path.resolve(path.dirname(each), querystring.unescape(name)))
      .find((each) => inputs.isFile(each))
    if (!target || target === path.resolve(path.dirname(file), querystring.unescape(name))) return
    const moved = relativePath(path.dirname(file), target).replace(/[%?#"\\]/g, encodeURIComponent)
    Object.assign(url, { type: 'string', quote: '"', value: moved.replace(/^(?!\.\.\/)/, './') + suffix })
    isChanged = true
  }

  const root = postcss.parse(css, { from: '0', map: { prev: false } })
  root.walk((node) => {
    const isImport = node.type === 'atrule' && /^import$/i.test(node.name)
    if (!isImport && (node.type !== 'decl' || !/(url|image-set)\(/i.test(node.value))) return
    const value = parseValue(node.type === 'decl' ? node.value : node.params)
    const urls = isImport && value.nodes[0]?.type === 'string' ? [value.nodes[0]] : urlsIn(value)
    for (const url of urls) if (!NOT_A_FILE.test(url.value)) rebase(url, node)
    node.assign(isImport ? { params: value.toString() } : { value: value.toString() })
  })
  if (!isChanged) return compiled
  const result = root.toResult({ map: map ? { inline: false, annotation: false } : false })
  const moves = result.map?.toJSON() as unknown as SourceMap | undefined
  return { css: result.css, map: moves && compose(moves, () => map), imports }
}
