// The core's door. A host takes these steps in order, and docs/how-it-works.md follows a file through them.

// 1. Check the user's options.
export { rewritesScripts } from './options/interpret.js'
export type { CommonOptions, Options } from './options/types.js'
export { validateOptions } from './options/validate.js'

// 2. Open one `Project` per instance of the bundler, and in it one `Build` per set of options.
export type { Build } from './build.js'
export { openProject, type Project } from './open-project.js'
export type { FileSystem, Output, Resolve } from './project/host.js'
export { loadPackage } from './project/packages.js'
export { isSystemFailure } from './project/read-failure.js'

// 3. Ask the build for a `Component`, that for its main module, and each `Block` for its own.
export type { Block, Component } from './modules/component.js'
export { PROJECT_SCRIPT } from './modules/file-module.js'
export { type Linker, throwingModule } from './modules/main-module.js'
export { runSteps, type Steps, wait } from './project/steps.js'

// 4. Where the bundler has no pipeline for styles, compile them here.
export { hasPreprocessor } from './compile/preprocess/preprocess-style.js'
export { usesBraces } from './compile/preprocess/sass-syntax.js'
export type { Sheet } from './compile/style/sheet.js'
export type { StyleBlock } from './modules/style-block.js'

// 5. Report each output's diagnostics. A host's own messages come from the catalogue too.
export { readSyntaxError } from './messages/bundler-errors.js'
export * as say from './messages/catalogue/index.js'
export { asPluginLog, type Diagnostic, formatDiagnostic, hasErrors } from './messages/diagnostic.js'
export type { Message } from './messages/message.js'
export { errorAt } from './messages/report.js'
export { TerminalLog } from './messages/terminal-log.js'
export { explain, SetupError } from './messages/thrown.js'
