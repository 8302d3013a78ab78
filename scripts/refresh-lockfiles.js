// Moves every lockfile in the repository to the newest releases that its package.json allows. Installs nothing.
const { execSync, spawnSync } = require('node:child_process')
const path = require('node:path')

const root = path.join(__dirname, '..')
// With a registry's address in it, a lockfile would work only for people who can reach that registry.
const UPDATE =
  'npm update --package-lock-only --omit-lockfile-registry-resolved --ignore-scripts --no-audit --no-fund'

const lockfiles = execSync('git ls-files -z', { cwd: root, encoding: 'utf8' })
  .split('\0')
  .filter((file) => path.basename(file) === 'package-lock.json')

const failed = lockfiles.filter((file) => {
  console.log(`== ${file}`)
  return spawnSync(UPDATE, { cwd: path.join(root, file, '..'), shell: true, stdio: 'inherit' }).status !== 0
})
for (const file of failed) console.error(`Not refreshed: ${file}`)
process.exitCode = failed.length > 0 ? 1 : 0
