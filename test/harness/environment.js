const nodeConsole = require('node:console')
const { createRequire } = require('node:module')
const { types } = require('node:util')
const v8 = require('node:v8')
const { TestEnvironment } = require('jest-environment-node')

// Builds in tests are too short to repay most of what V8 optimizes. Later versions of Node do not know this flag.
if (process.version.startsWith('v20.')) v8.setFlagsFromString('--interrupt-budget=1000000')

// The bundlers run outside the tests' realm, and must still know a config's patterns and functions.
Object.defineProperty(RegExp, Symbol.hasInstance, { value: types.isRegExp, configurable: true })
Object.defineProperty(Function, Symbol.hasInstance, {
  value: (it) => typeof it === 'function',
  configurable: true,
})

/**
 * Gives tests Node's own `require`, for the large tools. Jest's would load each of them again for every test file,
 * and cannot load an ES module, as Rspack and Rolldown are.
 */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup()
    this.global.createNodeRequire = createRequire
    // What the tools print then reaches Jest's report, and a test's spies.
    globalThis.console = this.global.console
  }

  async teardown() {
    globalThis.console = nodeConsole
    await super.teardown()
  }
}
