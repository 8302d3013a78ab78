module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  // Tests are plain JavaScript and load the built package through its entry points.
  transform: {},
  testTimeout: 60_000,
  workerIdleMemoryLimit: '1GB',
}
