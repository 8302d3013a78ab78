module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  // These install packages from npm, and have a config of their own.
  testPathIgnorePatterns: ['/node_modules/', '/test/toolchains/', '/test/package/'],
  modulePathIgnorePatterns: ['/test/toolchains/', '/test/versions/'],
  // Tests are plain JavaScript and load the built package through its entry points.
  transform: {},
  globalSetup: '<rootDir>/test/harness/update-dist.js',
  testEnvironment: '<rootDir>/test/harness/environment.js',
  testSequencer: '<rootDir>/test/harness/sequencer.js',
  // One more than there are cores, since many tests wait for a watcher or a browser.
  maxWorkers: Math.min(4, require('node:os').availableParallelism() + 1),
  testTimeout: 60_000,
}
