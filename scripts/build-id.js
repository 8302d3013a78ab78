// Names this build of the package, so that the compile cache of any other is ignored.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')
const { version } = require('../package.json')

const core = path.join(__dirname, '../dist/shared')
const hash = createHash('sha1')
for (const file of fs.readdirSync(core, { recursive: true }).sort()) {
  if (file.endsWith('.js')) hash.update(fs.readFileSync(path.join(core, file)))
}
fs.writeFileSync(path.join(core, '../build-id'), `${version}+${hash.digest('hex')}`)
