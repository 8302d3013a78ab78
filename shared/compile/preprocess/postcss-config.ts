// The project's PostCSS config, for a host whose pipeline does not apply it.
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { AcceptedPlugin, CssSyntaxError, ProcessOptions } from 'postcss'
import * as say from '../../messages/catalogue/index.js'
import { textOf } from '../../messages/thrown.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { readJson } from '../../project/json.js'
import { foldersUpFrom, isInstalled } from '../../source/paths.js'
import type { Position, SourceFile } from '../../source/source-file.js'
import { compose, FILE_START, type SourceMap, tracer } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import type { Preprocessed } from './preprocessor.js'

/** In postcss-load-config's order. They are looked for here, so that a project with none never loads it. */
const CONFIG_NAMES = [
  ...['', '.json', '.yaml', '.yml', '.ts', '.cts', '.mts', '.js', '.cjs', '.mjs'].map(
    (end) => `.postcssrc${end}`,
  ),
  ...['ts', 'cts', 'mts', 'js', 'cjs', 'mjs'].map((end) => `postcss.config.${end}`),
]

interface Config {
  plugins: AcceptedPlugin[]
  options: ProcessOptions
}

export interface PostcssJob {
  /** With each line at its place in `source`, unless there is a `map`. */
  css: string
  map?: SourceMap
  source: SourceFile
  /** Tells the blocks of one file apart, since plugins such as Tailwind keep state for each name. */
  query?: string
}

/** The config in this very folder. */
export function postcssConfigIn(folder: string, inputs: InputRecorder): string | undefined {
  const manifest = path.join(folder, 'package.json')
  if (readJson<{ postcss?: unknown }>(manifest, inputs)?.postcss) return manifest
  return CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => inputs.read(file)?.text.trim())
}

/** Nearest first. A package's config was for the package's own build, so its files get the project's. */
export function foldersForPostcssConfig(file: string, root: string): Set<string> {
  const isForeign = isInstalled(path.sep + path.relative(root, file))
  return new Set([...(isForeign ? [] : foldersUpFrom(path.dirname(file))), ...foldersUpFrom(root)])
}

/** Runs configs, and loads each again only when its files have changed. */
export class PostcssRunner {
  private readonly loaded = new Map<string, { config: Promise<Config>; files: string[]; stamp: string }>()

  /** Without a file, this runs the plugins in the options. */
  async run(configFile: string | undefined, job: PostcssJob, task: CompileTask): Promise<Preprocessed> {
    const { inputs, report } = task
    const { source, query = '' } = job
    const nothing = { css: '', imports: [] }
    const { postcssPlugins = [], postcssOptions = {} } = task.options
    const config = configFile
      ? await this.load(configFile, task)
      : { plugins: [...postcssPlugins], options: postcssOptions }
    if (!config) return nothing
    const from = source.path + query
    const place = (file = from, line = 1, column = 1): [SourceFile, Position] => {
      const position = { line, column: column - 1 }
      if (file !== from) return [inputs.read(file) ?? source, position]
      const origin = job.map && tracer(job.map.mappings)(position)
      return origin ? [inputs.read(job.map!.sources[origin.source]) ?? source, origin] : [source, position]
    }
    try {
      const postcss = require('postcss') as typeof import('postcss').default
      const result = await postcss(config.plugins).process(job.css, {
        ...config.options,
        from,
        to: from,
        map: { inline: false, annotation: false, prev: false, absolute: true },
      })
      for (const { text, node, line, column } of result.warnings())
        report.add(say.preprocessorWarning(text), ...place(node?.source?.input.file, line, column))
      const named = (type: string, key: string): string[] =>
        result.messages.filter((each) => each.type === type).map((each) => path.resolve(String(each[key])))
      const imports = named('dependency', 'file').filter((file) => file !== from && inputs.isFile(file))
      const own = result.map.toJSON() as unknown as SourceMap
      const files = own.sources.map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
      const sources = files.map((file) => (file === from ? source.path : file))
      const map = compose({ ...own, sources }, (file) => (file === source.path ? job.map : undefined))
      inputs.wholeFolders.push(...named('dir-dependency', 'dir'))
      const output = { css: result.css, map, imports }
      if (imports.length === 0 || !/(url|image-set)\(/i.test(output.css)) return output
      const { rebaseUrls } = require('./url-origins.js') as typeof import('./url-origins.js')
      return rebaseUrls(output, source.path, job.css, inputs)
    } catch (thrown) {
      const { reason = textOf(thrown), file, line, column } = thrown as Partial<CssSyntaxError>
      report.add(say.preprocessorError.asGiven(reason), ...place(file, line, column))
      return nothing
    }
  }

  private async load(file: string, { inputs, report, settings }: CompileTask): Promise<Config | undefined> {
    const env = process.env.NODE_ENV || (settings.isProduction ? 'production' : 'development')
    const stampOf = (files: string[]): string => env + files.map((each) => inputs.read(each)?.hash).join()
    let known = this.loaded.get(file)
    if (!known || known.stamp !== stampOf(known.files)) {
      for (const each of withRequiredFiles(file)) delete require.cache[each]
      const search = require('postcss-load-config') as (...parameters: unknown[]) => Promise<Config>
      const config = search({ env }, path.dirname(file), { searchPlaces: [path.basename(file)] })
      this.loaded.set(file, (known = { config, files: [file], stamp: stampOf([file]) }))
    }
    try {
      const config = await known.config
      known.files = [...withRequiredFiles(file)]
      known.stamp = stampOf(known.files)
      return config
    } catch (thrown) {
      this.loaded.delete(file)
      const source = inputs.read(file)
      if (source) report.add(say.preprocessorError.postcssConfig(textOf(thrown)), source, FILE_START)
    }
  }
}

/** A CommonJS file, and the project's own files that it loaded. Node keeps them all, whatever becomes of them. */
function withRequiredFiles(file: string): Set<string> {
  const files = new Set([file])
  for (const each of files)
    for (const { filename } of require.cache[each]?.children ?? [])
      if (!isInstalled(filename)) files.add(filename)
  return files
}
