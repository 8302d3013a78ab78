const { transformSync } = require('esbuild')

/** Runs a module's source against the real Vue, and returns its exports. */
function runModule(code, filename = 'module.js', load = require) {
  const commonjs = transformSync(code, {
    loader: filename.split('.').pop(),
    format: 'cjs',
    target: 'es2022',
    jsxFactory: 'h',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  }).code
  const module = { exports: {} }
  new Function('module', 'exports', 'require', `'use strict';${commonjs}`)(module, module.exports, load)
  return module.exports
}

/** The program as it would be if `$ref(x)` were `x`. */
const withRefErased = (source) => `${source}\nfunction $ref(value) { return value }`

module.exports = { runModule, withRefErased }
