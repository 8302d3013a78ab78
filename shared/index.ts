// The core's one door. A host takes these steps in order, and docs/how-it-works.md follows a file through them.

// 1. Check the user's options.
export { isServerBuild, rewritesScripts } from './options/meaning.js'
export { SCHEMA } from './options/schema.js'
export { closest } from './messages/did-you-mean.js'
export type { CommonOptions, FilterPattern, Options, RollupOptions } from './options/types.js'
export { validateOptions } from './options/validate.js'

// 2. Keep one `Workspace` per instance of the bundler, and in it one `Build` per set of options and settings.
export type { FileSystem, Output, Resolve, Settings } from './project/host.js'
export { Build } from './tasks/task-runner.js'
export { Workspace } from './tasks/workspace.js'

// 3. Load a component from its bytes. Nothing here gives a promise unless the host's resolver does.
export { type Awaitable, runSteps, type Steps, wait } from './project/steps.js'
export {
  type BlockAddress,
  blockAt,
  type BlockType,
  type CustomBlock,
  isTypeScript,
  type StyleBlock,
} from './compile/component.js'
export { loadComponent, type LoadedComponent } from './tasks/load-component.js'
export { hashText, type Position, SourceFile } from './source/source-file.js'

// 4. Give the bundler its main module. A `Linker` spells the import of each block, from these parameters.
export { describeBlock, type Parameter, passedOn, readQuery, writeQuery } from './modules/block-query.js'
export { failedModule, type Linker, mainModule, throwingModule } from './modules/main-module.js'

// 5. Give it each block that it then asks for.
export { exemptGeneratedCode } from './compile/script/type-checked.js'
export { compileStyle, padToPosition, type StyleOutput } from './compile/style/style.js'
export {
  compiledModule,
  preprocessedTemplateModule,
  scriptModule,
  sourceOf,
  templateLocator,
  templateModule,
  templateText,
} from './modules/block-modules.js'
export {
  componentFileModule,
  PROJECT_SCRIPT,
  scriptFileModule,
  templateFileModule,
} from './modules/file-modules.js'

// 6. Where the bundler has no pipeline for styles, run the preprocessors and free the CSS of its folder.
export { findImportedStyles } from './compile/preprocess/imported-styles.js'
export {
  foldersForPostcssConfig,
  postcssConfigIn,
  PostcssRunner,
} from './compile/preprocess/postcss-config.js'
export { hasPreprocessor, preprocessStyle } from './compile/preprocess/preprocess-style.js'
export { preprocessThen } from './compile/preprocess/preprocess-then.js'
export { usesBraces } from './compile/preprocess/sass-syntax.js'
export { detachStyle } from './compile/style/detach-style.js'
export { type Sheet, withAssetUrls } from './compile/style/sheet.js'

// 7. Report each `Output`'s diagnostics, and move other tools' errors to their place in the component.
export { namesInErasedTypes } from './compile/script/erased-types.js'
export { placeMissingImport, placeSyntaxError, readSyntaxError } from './modules/bundler-errors.js'
export {
  type Diagnostic,
  errorAt,
  formatDiagnostic,
  hasErrors,
  headline,
  isOverflow,
  messageOf,
  Report,
  SetupError,
  TOO_DEEP,
} from './messages/report.js'

// For a host's own work with files and source maps.
export { FileSnapshot } from './project/file-snapshot.js'
export { loadPackage } from './project/packages.js'
export { foldersUpFrom, relativePath, withForwardSlashes } from './source/paths.js'
export { isSystemFailure } from './project/read-failure.js'
export { Tsconfigs } from './prop-types/tsconfig.js'
export { decode, type Decoded, encode, withoutByteOrderMark } from './source/decode.js'
export {
  compose,
  concatenate,
  FILE_START,
  mapLineByLine,
  type SourceMap,
  tracer,
  withSource,
} from './source/source-maps.js'

// For `migrate`, which calls Vue's compiler itself.
export { readFramedMessage } from './messages/framed-message.js'
export { capturingWarnings } from './messages/printed-warnings.js'
export * as say from './messages/catalogue/index.js'
export type { Message } from './messages/message.js'
