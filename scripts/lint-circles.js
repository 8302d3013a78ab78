// An ESLint rule against files that import each other in a circle. Published ones skip types and `require`.
const fs = require('node:fs')
const path = require('node:path')
const { preProcessFile } = require('typescript')

const known = new Map()

function importsOf(file, text) {
  if (text !== undefined || !known.has(file)) {
    const { importedFiles } = preProcessFile(text ?? fs.readFileSync(file, 'utf8'), true, true)
    const imports = importedFiles
      .filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName, pos }) => ({ pos, target: path.resolve(file, '..', fileName.replace(/js$/, 'ts')) }))
    known.set(
      file,
      imports.filter(({ target }) => fs.existsSync(target)),
    )
  }
  return known.get(file)
}

function wayBack(file, start, seen) {
  if (file === start) return [file]
  if (seen.has(file)) return undefined
  seen.add(file)
  for (const { target } of importsOf(file)) {
    const way = wayBack(target, start, seen)
    if (way) return [file, ...way]
  }
}

module.exports = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context
      for (const { pos, target } of importsOf(filename, sourceCode.text)) {
        const way = wayBack(target, filename, new Set())?.map((file) => path.relative(cwd, file))
        if (way)
          context.report({ loc: sourceCode.getLocFromIndex(pos), message: `A circle: ${way.join(' → ')}` })
      }
    },
  }),
}
