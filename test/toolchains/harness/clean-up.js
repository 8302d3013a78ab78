const fs = require('node:fs')

module.exports = function cleanUp() {
  const folder = process.env.SFCLOOM_TEMPORARY_FOLDER
  if (folder) fs.rmSync(folder, { recursive: true, force: true })
}
