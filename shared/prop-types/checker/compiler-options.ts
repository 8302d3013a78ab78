import path from 'node:path'
import type * as ts from 'typescript'
import type { GlobalSearch } from '../../project/host.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { foldersUpFrom, relativePath } from '../../source/paths.js'
import type { TsProject } from '../tsconfig.js'
import type { TypeScript } from './find-typescript.js'

/** TypeScript's view of the disk, in which each answer is noted. */
export function recordingHost(inputs: InputRecorder) {
  return {
    fileExists: (file: string) => inputs.isFile(path.normalize(file)),
    readFile: (file: string) => inputs.read(path.normalize(file))?.text,
    // So that the files themselves are noted as missing: a `node_modules` appears as soon as a cache is saved.
    directoryExists: () => true,
    realpath: (file: string) => inputs.realPath(path.normalize(file)),
    getCurrentDirectory: () => inputs.root,
  }
}

export function compilerOptionsOf(
  ts: TypeScript,
  project: TsProject | undefined,
  inputs: InputRecorder,
): ts.CompilerOptions {
  const host = { ...recordingHost(inputs), useCaseSensitiveFileNames: true, readDirectory: () => [] }
  const given = project
    ? ts.parseJsonSourceFileConfigFileContent(
        ts.readJsonConfigFile(project.file, host.readFile),
        host,
        project.folder,
        undefined,
        project.file,
      ).options
    : { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler, strict: true }
  return {
    target: ts.ScriptTarget.ESNext,
    ...given,
    // Without this `null` is gone from every type, and Vue would refuse it for a required prop.
    strictNullChecks: true,
    jsx: ts.JsxEmit.Preserve,
    jsxImportSource: undefined,
    importHelpers: false,
    libReplacement: false,
    allowArbitraryExtensions: true,
    noEmit: true,
  }
}

export function globalSearchOf(
  { folder, files, include, exclude, options }: TsProject,
  root: string,
): GlobalSearch {
  const relative = (paths: (string | undefined)[] = []): string[] =>
    paths.flatMap((each) => (each ? relativePath(root, each) : []))
  const usualRoots = Array.from(foldersUpFrom(folder), (each) => path.join(each, 'node_modules/@types'))
  return {
    files: relative(files),
    include: relative(include ?? (files ? [] : [path.join(folder, '**/*')])),
    exclude: relative(exclude ?? [options.outDir, options.declarationDir]),
    typeRoots: relative(options.typeRoots ?? usualRoots),
  }
}
