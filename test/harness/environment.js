const { createRequire } = require('node:module')
const { types } = require('node:util')
const { TestEnvironment } = require('jest-environment-node')

/** Rspack and Rolldown are ES modules, which Jest's `require` cannot load and Node's can. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup()
    this.global.createNodeRequire = createRequire
    // They then run outside the tests' realm, and must still know a config's patterns.
    Object.defineProperty(RegExp, Symbol.hasInstance, { value: types.isRegExp, configurable: true })
  }
}
