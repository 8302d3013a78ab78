// A scoped block's variables were private to it and to the files that it imports. Only the block can be rewritten.
import path from 'node:path'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { textOf } from '../text/spans.js'
import { readsIn } from './var-reads.js'
import type { VarsBlock } from './vars-attribute.js'

const IMPORT = /@(?:import|use|forward|require)\b[^'";\n]*['"](?!sass:|https?:|\/\/)([^'"]+)/g

/** The text of each file that a block imports, at any depth. A file that is not found gives `undefined`. */
function importedTexts({ file, options }: Pass, { block }: VarsBlock): (string | undefined)[] {
  const extension = block.lang?.replace('stylus', 'styl') ?? 'css'
  const texts = new Map<string, string | undefined>([['.', textOf(file.text, block.content)]])
  for (const [importer, css = ''] of texts) {
    for (const [, specifier] of css.matchAll(IMPORT)) {
      const name = /^[@~]/.test(specifier)
        ? specifier
        : path.posix.join(path.posix.dirname(importer), specifier)
      const text = [name, name.replace(/[^/]*$/, '_$&')]
        .flatMap((stem) => [stem, `${stem}.${extension}`])
        .map((spelling) => options.readLinked?.(spelling))
        .find((each) => each !== undefined)
      texts.set(name, text)
    }
  }
  return [...texts.values()].slice(1)
}

/** Refuses a key that an imported file reads. A missing file is taken to read each key that no block reads. */
export function refuseImportedReads(pass: Pass, scoped: readonly VarsBlock[]): void {
  const { text } = pass.file
  const imported = scoped.flatMap((each) => importedTexts(pass, each))
  const readThere = Array.from(imported.join().matchAll(/var\(\s*--([\w-]+)/g), ([, name]) => name)
  const readHere = scoped.flatMap(({ block }) => readsIn(text, block).map(({ name }) => name))
  for (const { attribute, values } of scoped) {
    const key = [...(values?.keys() ?? [])].find(
      (name) => readThere.includes(name) || (imported.includes(undefined) && !readHere.includes(name)),
    )
    if (key) pass.report(attribute, say.cannotRewrite.importedVar(key))
  }
}
