// The slow tests: they pack the package, install it from npm's point of view, and run real tools on it.
module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/test/package', '<rootDir>/test/toolchains'],
  testMatch: ['**/*.test.js'],
  transform: {},
  globalSetup: '<rootDir>/test/toolchains/harness/pack.js',
  globalTeardown: '<rootDir>/test/toolchains/harness/clean-up.js',
  // Test files share their installs, and the tools start threads of their own.
  maxWorkers: 1,
  testTimeout: 600_000,
}
