// A component's script and template are compiled before any preprocessor has run, and must already provide for the
// `v-bind()` and `:slotted()` in the files that its styles import. So this reads those files as text.
import path from 'node:path'
import { blankCss } from '../../messages/ignore-comments.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { packageFolders } from '../../project/packages.js'
import { type Steps, wait } from '../../project/steps.js'
import { isInstalled } from '../../source/paths.js'
import type { SourceFile } from '../../source/source-file.js'
import type { StyleOutline } from '../compiled-component.js'
import { extensionsFor, namesFor } from '../preprocess/imported-styles.js'
import { withoutUnusedDefinitions } from './unused-definitions.js'

const IMPORT =
  /(@use|@forward|@import|@require|\bload-css\()\s*(?:\((?![^)]*reference)[\w\s,]*\)\s*)?((?:"[^"\n]*"|'[^'\n]*')(?:\s*,\s*(?:"[^"\n]*"|'[^'\n]*'))*|[\w.~@/-]+(?=\s))/g

export const withoutComments = (css: string): string => blankCss(css, (text) => text[0] === '/')

export const mayImport = ({ lang, src, content }: StyleOutline): boolean =>
  /^(s[ac]ss|less|styl(us)?)$/.test(lang) && (Boolean(src) || content.search(IMPORT) >= 0)

/** For each block, what it uses of the files that it imports. That is left empty unless the component must know it. */
export function* readPartials(
  styles: StyleOutline[],
  component: SourceFile,
  inputs: InputRecorder,
): Steps<string[]> {
  const results: string[] = []
  for (const style of styles) {
    const file = style.src ? path.resolve(inputs.root, style.src) : component.path
    const own = !mayImport(style) ? '' : style.src ? (inputs.read(file)?.text ?? '') : style.content
    const texts = new Map([[file, withoutComments(own)]])
    for (const [importer, text] of texts) {
      for (const specifier of importsOf(text)) {
        const found = yield* findPartial(specifier, importer, style.lang, inputs)
        if (found && !texts.has(found)) texts.set(found, withoutComments(inputs.read(found)?.text ?? ''))
      }
    }
    const matters = (text: string): boolean =>
      /v-bind\s*\(/.test(text) ||
      (style.scoped && text.includes('slotted(')) ||
      (styles.length > 1 && /keyframes|animation/.test(text))
    const [[, block], ...partials] = texts
    const used = partials.some(([, text]) => matters(text)) ? withoutUnusedDefinitions(partials, block) : ''
    results.push(matters(used) ? used : '')
  }
  return results
}

function importsOf(text: string): string[] {
  return Array.from(text.matchAll(IMPORT)).flatMap(([, keyword, list]) =>
    list
      .split(/\s*,\s*/)
      .map((each) => each.replace(/^["']|["']$/g, ''))
      // The browser or css-loader follows an `@import` of plain CSS, and nothing in that is Vue's.
      .filter((name) => !/^(\w+:|\/\/|$)/.test(name) && !(keyword === '@import' && name.endsWith('.css'))),
  )
}

function* findPartial(
  specifier: string,
  importer: string,
  lang: string,
  inputs: InputRecorder,
): Steps<string | undefined> {
  const extensions = extensionsFor(lang)
  const fileAt = (target: string): string | undefined =>
    namesFor(target, extensions).find((each) => inputs.isFile(each))
  const folder = path.dirname(importer)
  const beside = fileAt(path.resolve(folder, specifier))
  if (beside || /^\.\.?\//.test(specifier)) return beside

  // A framework has hundreds of files and none of Vue's syntax, so only the project's own packages are read.
  const ifOwn = (file: string | undefined): string | undefined =>
    file && (isInstalled(importer) || !isInstalled(inputs.realPath(file))) ? file : undefined
  const request = specifier.replace(/^~(?!\/)/, '')
  const [, name, subpath] = /^((?:@[^/]+\/)?\w[^/]*)(.*)$/.exec(request) ?? []
  const home = name && packageFolders(name, folder, inputs).find((each) => inputs.isFolder(each))
  if (home) return ifOwn(fileAt(home + subpath))
  for (const each of namesFor(request, extensions, path.posix)) {
    const answer = yield* wait(inputs.resolve(each, importer, 'src'))
    const file = answer && fileAt(answer)
    if (file) return ifOwn(file)
  }
}
