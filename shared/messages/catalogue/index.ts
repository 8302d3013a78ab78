// All that sfcloom can say. A code never changes once it is released, and docs/messages.md lists each.
export * from './checks.js'
export * from './components.js'
export * from './dialects.js'
export * from './jest.js'
export * from './migrate.js'
export * from './options.js'
export * from './rollup.js'
export * from './set-up.js'
