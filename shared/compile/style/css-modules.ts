import { devNull } from 'node:os'
import path from 'node:path'
import hashSum from 'hash-sum'
import type { CssSyntaxError } from 'postcss'
import { findPackage } from '../../project/packages.js'
import { relativePath } from '../../project/paths.js'
import type { CompileTask } from '../../state/compile-task.js'

/** The options for postcss-modules, for a host whose pipeline does not compile `<style module>`. */
export function cssModulesOptions(file: string, module: string, task: CompileTask): object {
  const { options, settings } = task
  const salt = hashSum([relativePath(settings.root, file), module, options.scopeSalt])
  return {
    generateScopedName: (name: string, from: string) =>
      `_${name}_${from === file ? salt : hashSum(relativePath(settings.root, from))}`,
    // Vue 3.3's copy does not name the importer.
    resolve: (specifier: string, importer = file) => findComposed(specifier, importer, task) ?? devNull,
    ...options.cssModulesOptions,
  }
}

/** Any fault in the file of a `composes: … from` would end the process, so postcss-modules gets only sound ones. */
function findComposed(
  specifier: string,
  importer: string,
  { inputs, report }: CompileTask,
): string | undefined {
  const beside = path.resolve(path.dirname(importer), specifier)
  const source = inputs.read(
    inputs.isFile(beside) ? beside : (findPackage(specifier, path.dirname(importer)) ?? beside),
  )
  if (!source) {
    const from = inputs.read(importer)
    const message = `"${specifier}" cannot be found. Correct the path, or create the file.`
    if (!from) throw new Error(message)
    return void report.error(message, from, from.positionAt(Math.max(0, from.text.indexOf(specifier))))
  }
  try {
    ;(require('postcss') as typeof import('postcss')).parse(source.text)
    return source.path
  } catch (thrown) {
    const { reason, line = 1, column = 1 } = thrown as CssSyntaxError
    report.error(reason, source, { line, column: column - 1 })
  }
}
