// Names this build of the package, so that the compile cache of any other is ignored.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')
const { version } = require('../package.json')

const dist = path.join(__dirname, '../dist')
const hash = createHash('sha1')
for (const file of fs.readdirSync(dist, { recursive: true }).sort()) {
  if (/^(shared|jest)\b.*\.js$/.test(file)) hash.update(fs.readFileSync(path.join(dist, file)))
}
fs.writeFileSync(path.join(dist, 'build-id'), `${version}+${hash.digest('hex')}`)
