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
  maxWorkers: Math.min(4, require('node:os').availableParallelism()),
  testTimeout: 60_000,
  workerIdleMemoryLimit: '1GB',
}
