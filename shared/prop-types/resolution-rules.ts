import path from 'node:path'
import type { InputRecorder } from '../project/input-recorder.js'
import { ownPackageOf } from './manifest.js'
import type { ResolutionOptions, TsProject } from './tsconfig.js'

/** What the search for a type's file goes by: tsconfig's options, and what they mean for one importer. */
export interface Rules {
  inputs: InputRecorder
  options: ResolutionOptions
  /** Whether a range of TypeScript's versions, as in `typesVersions`, applies. */
  isInRange(range: string): boolean
  isClassic: boolean
  readsExports: boolean
  readsImports: boolean
  readsOwnName: boolean
  conditions: string[]
  /** An import gets neither an extension nor `index` added, as in Node's ES modules. */
  needsExtension: boolean
  /** Whether a `null` in `exports` or `imports` rules out the targets after it. */
  stopsAtNull: boolean
  /** Only declaration files count, as under `@types` and `typeRoots`. */
  wantsDeclarations?: boolean
  /** Any extension of TypeScript's may stand for any other. */
  isLenient?: boolean
}

/** With no TypeScript installed, packages are read as by the newest. */
export function rulesFor(
  project: TsProject | undefined,
  importer: string,
  version: string | undefined,
  inputs: InputRecorder,
): Rules {
  const options = project?.options ?? { moduleResolution: 'bundler' }
  const isSixOrLater = parseInt(version ?? '') >= 6
  const kind = resolutionKind(options, isSixOrLater)
  const isNode = kind === 'node16' || kind === 'nodenext'
  const isModern = isNode || kind === 'bundler'
  const isModule = isNode ? isEsModule(importer, inputs) : !importer.endsWith('.cts')
  return {
    inputs,
    options:
      isSixOrLater || options.composite
        ? { ...options, rootDir: options.rootDir ?? project?.folder }
        : options,
    isInRange: (range) => range === '*' || satisfies(version?.replace(/-.*/, '') ?? '999.0.0', range),
    isClassic: kind === 'classic',
    readsExports: isNode || (isModern && options.resolvePackageJsonExports !== false),
    readsImports: isNode || (isModern && options.resolvePackageJsonImports !== false),
    readsOwnName: isModern,
    conditions: [
      isModule ? 'import' : 'require',
      'types',
      ...(isNode ? ['node'] : []),
      ...(options.customConditions ?? []),
    ],
    needsExtension: isNode && isModule,
    stopsAtNull: isSixOrLater,
  }
}

/** For an import that TypeScript refuses, though it plainly means one file and the project builds with it. */
export function lenientRules(rules: Rules): Rules[] {
  const modern = { ...rules, isClassic: false, needsExtension: false, isLenient: true, readsOwnName: true }
  const conditions = ['types', ...(rules.options.customConditions ?? [])]
  return [
    { ...modern, readsExports: true, readsImports: true, conditions: [...conditions, 'import', 'require'] },
    { ...modern, readsExports: false, readsImports: false },
  ]
}

function resolutionKind(
  { moduleResolution, module, target }: ResolutionOptions,
  isSixOrLater: boolean,
): string {
  if (moduleResolution) return moduleResolution.toLowerCase()
  const format = (module ?? (/^es[35]$/i.test(target ?? 'es5') ? 'commonjs' : 'es6')).toLowerCase()
  if (format.startsWith('node')) return 'nodenext'
  if (format === 'preserve' || isSixOrLater) return 'bundler'
  return format === 'commonjs' ? 'node10' : 'classic'
}

function satisfies(version: string, range: string): boolean {
  return (require('semver/functions/satisfies') as typeof satisfies)(version, range)
}

function isEsModule(file: string, inputs: InputRecorder): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.mts')
  return ownPackageOf(path.dirname(file), inputs)?.manifest.type === 'module'
}
