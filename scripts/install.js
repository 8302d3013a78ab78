const { execSync } = require('node:child_process')
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')

/** Runs `npm ci` in a folder, unless its lockfile is what was installed there last. */
module.exports = function install(folder) {
  const stamp = path.join(folder, 'node_modules/.installed-lockfile')
  const wanted = createHash('sha1')
    .update(fs.readFileSync(path.join(folder, 'package-lock.json')))
    .digest('hex')
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' })
  fs.writeFileSync(stamp, wanted)
}
