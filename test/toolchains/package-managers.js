// The real package managers, each with one project to work on.
const fs = require('node:fs')
const path = require('node:path')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { run } = require('./harness/run')
const { workFolder } = require('./harness/work-folder')

const pnpm = {
  install: ['install', '--no-frozen-lockfile', '--ignore-scripts'],
  settings: (registry, cache) => ({
    npm_config_registry: registry,
    pnpm_config_registry: registry,
    XDG_CACHE_HOME: cache,
    XDG_DATA_HOME: cache,
    XDG_STATE_HOME: cache,
  }),
}

const MANAGERS = {
  npm: {
    install: ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'],
    settings: (registry, cache) => ({ npm_config_registry: registry, npm_config_cache: cache }),
  },
  'pnpm 10': { ...pnpm, program: 'pnpm-10/bin/pnpm.cjs' },
  'pnpm 12': { ...pnpm, program: 'pnpm/pnpm' },
  'Yarn 1': {
    program: 'yarn/bin/yarn.js',
    install: ['install', '--ignore-scripts', '--non-interactive'],
    settings: (registry, cache) => ({
      npm_config_registry: registry,
      YARN_REGISTRY: registry,
      YARN_CACHE_FOLDER: cache,
    }),
  },
  'Yarn 4': {
    program: '@yarnpkg/cli-dist/bin/yarn.js',
    install: ['install', '--no-immutable', '--mode=skip-build'],
    settings: (registry, cache) => ({
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
      YARN_GLOBAL_FOLDER: cache,
      YARN_ENABLE_TELEMETRY: 'false',
      YARN_ENABLE_HARDENED_MODE: 'false',
    }),
  },
}

/** A project with no `node_modules` above it, so that it has only what its package manager gives it. */
async function managedProject(name, registry, files) {
  const manager = MANAGERS[name]
  const programs = await install('package-managers', { from: 'package-managers', add: {} })
  const program = manager.program ? path.join(programs, 'node_modules', manager.program) : 'npm'
  const project = new Project(fs.mkdtempSync(path.join(workFolder, 'managed-')), files)
  const settings = manager.settings(registry.url, path.join(registry.caches, name.replace(' ', '-')))
  const manage = (args, env) => run([program, ...args], project.root, { ...settings, ...env })
  return Object.assign(project, {
    install: () => manage(manager.install),
    runScript: (script, env) => manage(['run', script], env),
  })
}

/** Without this, Plug'n'Play lets an undeclared import through if the app happens to have that package. */
const STRICT_PNP = { '.yarnrc.yml': 'pnpFallbackMode: none\n' }

module.exports = { managedProject, STRICT_PNP }
