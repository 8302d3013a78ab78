import path from 'node:path'
import querystring from 'node:querystring'
import postcss, { type AtRule, type ChildNode, type Container, type CssSyntaxError, type Root } from 'postcss'
import parseValue from 'postcss-value-parser'
import * as say from '../../messages/catalogue/index.js'
import { cssWithoutIgnoreComments } from '../../messages/ignore-comments.js'
import type { Message } from '../../messages/message.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { readJson } from '../../project/json.js'
import { packageFolders } from '../../project/packages.js'
import type { SourceFile } from '../../source/source-file.js'
import { compose, type SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { NOT_A_FILE, urlsIn } from './css-urls.js'
import type { Sheet } from './sheet.js'

/** The CSS leaves its folder, so local `@import`s are inlined and `url()`s become assets. */
export async function resolveReferences(
  given: Sheet,
  source: SourceFile,
  task: CompileTask,
  /** Compiles the file of an `@import` before it is inlined. */
  prepareImport: (file: SourceFile) => Promise<{ css: string; map?: SourceMap }>,
): Promise<Sheet> {
  const { inputs, report, settings } = task
  const sheet: Sheet = { ...given, remoteImports: [], assets: [] }
  const files: SourceFile[] = []
  const maps = new Map([[source.path, given.map]])

  async function find(url: string, from: SourceFile): Promise<string | undefined> {
    const name = querystring.unescape(url).replace(/^~(?!\/)/, '')
    const beside = path.resolve(path.dirname(from.path), name)
    const file = inputs.isFile(beside) ? beside : await inputs.resolve(name, from.path, 'src')
    return file && inputs.isFile(file) ? file : undefined
  }

  /** The rule has been compiled since, so its place is found by the text. */
  function complain(url: string, word: (url: string) => Message, from: SourceFile): void {
    report.add(word(url), from, from.positionAt(Math.max(0, from.text.indexOf(url))))
  }

  async function resolveUrls(root: Root, from: SourceFile): Promise<void> {
    const declarations: postcss.Declaration[] = []
    root.walkDecls(
      (declaration) => void (/(url|image-set)\(/i.test(declaration.value) && declarations.push(declaration)),
    )
    for (const declaration of declarations.filter((each) => !isLeftToBrowser(each))) {
      const value = parseValue(declaration.value)
      for (const url of urlsIn(value).filter((each) => !NOT_A_FILE.test(each.value))) {
        const [, name, suffix] = /^([^?#]*)(?:\?[^#]*)?(.*)$/s.exec(url.value)!
        const file = await find(name, from)
        if (file)
          Object.assign(url, {
            type: 'string',
            quote: '"',
            value: `__SFCLOOM_ASSET_${sheet.assets.push(file) - 1}__${suffix}`,
          })
        else complain(name, say.fileNotFound.url, from)
      }
      declaration.value = value.toString()
    }
  }

  async function inline(
    rule: AtRule,
    from: SourceFile,
    importers: string[],
    inherited: string,
  ): Promise<void> {
    const [target, ...conditions] = parseValue(rule.params).nodes
    const url = (target?.type === 'function' ? target.nodes[0] : target)?.value ?? ''
    if (NOT_A_FILE.test(url)) {
      // The rule leaves, and this keeps its layer's place among the others.
      const layer = conditions.find(({ type, value }) => type === 'function' && value === 'layer')
      if (layer?.type === 'function') rule.before(`@layer ${parseValue.stringify(layer.nodes)};`)
      return void sheet.remoteImports.push(`@import ${rule.params}${conditions.length > 0 ? '' : inherited};`)
    }
    const beside = path.resolve(path.dirname(from.path), url)
    const file =
      [beside, `${beside}.css`].find((each) => inputs.isFile(each)) ??
      packageStyle(url.replace(/^~/, ''), from, inputs) ??
      (await find(url, from)) ??
      (await find(`${url}.css`, from))
    const imported = file ? inputs.read(file) : undefined
    if (!imported) return complain(url, say.fileNotFound.cssImport, from)
    if (importers.includes(imported.path) || report.refuses(imported)) return
    const { css, map } = await prepareImport(imported)
    maps.set(imported.path, map)
    const root = await load(css, imported, importers, parseValue.stringify(conditions) || inherited)
    rule.before(underConditions(root.nodes, conditions))
  }

  /** `conditions` are those that the file was imported under. */
  async function load(css: string, from: SourceFile, importers: string[], conditions = ''): Promise<Root> {
    let root: Root
    try {
      // Sources go by number, because PostCSS would rewrite their paths.
      root = postcss.parse(cssWithoutIgnoreComments(css), {
        from: String(files.push(from) - 1),
        map: { prev: false },
      })
    } catch (thrown) {
      const { reason, line = 1, column = 1 } = thrown as CssSyntaxError
      report.add(say.preprocessorError.asGiven(reason), from, { line, column: column - 1 })
      return postcss.root()
    }
    await resolveUrls(root, from)
    for (const rule of root.nodes.filter((node): node is AtRule => node.type === 'atrule')) {
      if (/^import$/i.test(rule.name)) await inline(rule, from, [...importers, from.path], conditions)
      if (/^(import|charset)$/i.test(rule.name)) rule.remove()
    }
    return root
  }

  const root = await load(given.code, source, [])
  const wanted = settings.sourceMap && given.map && { inline: false, annotation: false }
  const result = root.toResult({ map: wanted || false })
  if (!result.map) return { ...sheet, code: result.css, map: undefined }
  const json = result.map.toJSON() as unknown as SourceMap
  const used = json.sources.map((number) => files[Number(number)] ?? source)
  const map = {
    ...json,
    sources: used.map((file) => file.path),
    sourcesContent: used.map((file) => file.savedText),
  }
  return {
    ...sheet,
    code: result.css,
    map: compose(map, (name) => maps.get(name)),
  }
}

/** By css-loader's comment, so that one component builds on both bundlers. */
function isLeftToBrowser(declaration: postcss.Declaration): boolean {
  const before = declaration.prev()
  return /webpackIgnore:\s*true/.test(
    `${before?.type === 'comment' ? before.text : ''}${declaration.toString()}`,
  )
}

/** The style sheet that a package names, for `@import "kit"`. A bundler would find its JavaScript. */
function packageStyle(name: string, from: SourceFile, inputs: InputRecorder): string | undefined {
  if (!/^(@[^/]+\/)?[^./][^/]*$/.test(name)) return undefined
  for (const folder of packageFolders(name, path.dirname(from.path), inputs)) {
    const manifest = readJson<{ style?: unknown; exports?: unknown }>(
      path.join(folder, 'package.json'),
      inputs,
    )
    if (!manifest) continue
    const style: unknown = Object(Object(manifest.exports)['.']).style ?? manifest.style
    return typeof style === 'string' ? path.join(folder, style) : undefined
  }
}

/** What `@import "a.css" layer(x) supports(y) print` asks for. */
function underConditions(nodes: ChildNode[], conditions: parseValue.Node[]): ChildNode[] {
  const isWrapper = (node: parseValue.Node): boolean =>
    /^(layer|supports)$/.test(node.value) && node.type !== 'string'
  const wrappers = conditions.filter(isWrapper).map((node) => {
    const inside = node.type === 'function' ? parseValue.stringify(node.nodes) : ''
    return { name: node.value, params: node.value === 'supports' ? `(${inside})` : inside }
  })
  const media = parseValue.stringify(conditions.filter((node) => !isWrapper(node))).trim()
  if (media) wrappers.push({ name: 'media', params: media })
  return wrappers.reduce(
    (inner, wrapper) => [(postcss.atRule(wrapper) as Container).append(inner) as AtRule],
    nodes,
  )
}
