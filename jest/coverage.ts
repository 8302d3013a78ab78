import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { Statement } from '@babel/types'
import type { Build } from '../shared/index.js'
import { decodeMappings, encodeMappings, type SourceMap } from '../shared/source/index.js'
import type { JestCall } from './jest-api.js'
import type { Module, Stage } from './stages.js'
import { babel, fromJest } from './tools/babel.js'

interface JestTransform {
  shouldInstrument(file: string, options: JestCall, config: JestCall['config']): boolean
}

/** The provider that is to cover `file`, whose code is a part of `loaded`. */
export function providerFor(file: string, loaded: string, jest: JestCall): JestCall['coverageProvider'] {
  if (file === loaded && jest.instrument) return 'babel'
  const isCovered =
    jest.coverageProvider &&
    fromJest<JestTransform>('@jest/transform').shouldInstrument(file, jest, jest.config)
  return isCovered ? jest.coverageProvider : undefined
}

/** Adds istanbul's counters. Before any other stage, it counts what the user wrote and not what tools make of that. */
export function counters(
  file: string,
  lang: string,
  inputSourceMap: SourceMap | undefined,
  build: Build,
): Stage {
  const syntax = [
    ...(/^[cm]?ts/.test(lang) ? ['typescript'] : []),
    ...(/^[cm]?ts$/.test(lang) ? [] : ['jsx']),
    ...(build.options.babelParserPlugins ?? []),
  ]
  const process: Stage['transformer']['process'] = (code, filename, { config }) => {
    const options = {
      cwd: config.rootDir,
      exclude: [],
      extension: false,
      inputSourceMap,
      useInlineSourceMaps: false,
    }
    return babel().transformSync(code, {
      filename,
      babelrc: false,
      configFile: false,
      sourceMaps: true,
      inputSourceMap: false,
      compact: false,
      sourceType: 'unambiguous',
      parserOpts: { plugins: syntax, allowReturnOutsideFunction: true },
      plugins: [[fromJest('babel-plugin-istanbul'), options]],
    })
  }
  return { file, transformer: { process } }
}

// V8 counts all the code that runs, and Jest reports each function or branch whose start the source map can place.

/** Leaves the helpers that a transformer added, such as `_interopRequireDefault`, out of a script's map. */
export function withoutHelpers({ code, map }: Module, body: Statement[], written: string): Module {
  if (!map) return { code }
  const lines = decodeMappings(map.mappings)
  for (const node of body)
    if (node.type === 'FunctionDeclaration' && !written.includes(node.id!.name))
      lines.fill([], node.loc!.start.line - 1, node.loc!.end.line)
  return { code, map: { ...map, mappings: encodeMappings(lines) } }
}

/** Keeps only the names of properties in a template's map. Errors are thrown there, and no branch starts there. */
export function forStackTracesOnly({ code, map }: Module): Module {
  if (!map) return { code }
  const texts = code.split('\n')
  const lines = decodeMappings(map.mappings).map((segments, line) =>
    Array.from(
      (texts[line] ?? '').matchAll(/\.[\w$]+|[\w$]+|./g),
      ({ 0: token, index }): SourceMapSegment => {
        const origin = /^\.[\w$]/.test(token) && segments.findLast(([column]) => column <= index + 1)
        return origin && origin.length !== 1 ? [index, origin[1], origin[2], origin[3]] : [index]
      },
    ),
  )
  return { code, map: { ...map, mappings: encodeMappings(lines) } }
}
