import path from 'node:path'
import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import * as say from '../messages/catalogue/index.js'
import { type Steps, wait } from '../project/steps.js'
import type { SourceFile } from '../source/source-file.js'
import type { CompileTask } from './compile-task.js'
import type { ModernSource } from './modern-source.js'

/** As in an import, a query is for the bundler's rules and plugins, and is no part of the file's name. */
export function splitSrc(src: string): { name: string; query?: string } {
  const [, name, query] = /^([^?]*)(?:\?([^#]*))?/.exec(src)!
  return { name, query: query || undefined }
}

/** Finds the file of each block that has `src`. Reports those that cannot be found. */
export function* findExternalFiles(
  { script, template, styles, customBlocks }: SFCDescriptor,
  source: ModernSource,
  { inputs }: CompileTask,
): Steps<Map<SFCBlock, string>> {
  const files = new Map<SFCBlock, string>()
  const importer = source.original.path
  for (const block of [script, template, ...styles, ...customBlocks]) {
    if (!block?.src) continue
    const specifier = splitSrc(block.src).name.replace(/^~\/?/, (tilde) => (tilde === '~' ? '' : tilde))
    const beside = path.resolve(path.dirname(importer), specifier)
    const file = inputs.isFile(beside) ? beside : yield* wait(inputs.resolve(specifier, importer, 'src'))
    // An alias may lead to a file that is not there.
    if (file && inputs.isFile(file)) {
      files.set(block, file)
    } else {
      source.add(
        say.fileNotFound.src(block.type, block.src),
        source.current.text.lastIndexOf(`<${block.type}`, block.loc.start.offset),
      )
    }
  }
  return files
}

/** Reads a `src` file. Reports one that cannot be compiled. */
export function readExternalFile(
  file: string | undefined,
  { inputs, report }: CompileTask,
  markup?: 'template',
): SourceFile | undefined {
  const source = file ? inputs.read(file) : undefined
  return source && !report.refuses(source, markup) ? source : undefined
}
