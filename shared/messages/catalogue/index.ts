// All that sfcloom can say. A code never changes once it is released, and docs/messages.md lists each.
export * from './components.js'
export * from './dialects.js'
export * from './migrate.js'
