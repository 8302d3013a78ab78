const fs = require('node:fs')
const path = require('node:path')
const updateDist = require('../../harness/update-dist')
const { run } = require('./run')
const { clone, tarball } = require('./work-folder')

const repository = path.join(__dirname, '../../..')

/** Packs a clone, since packing rebuilds `dist`, which other tests may be reading. Uncommitted work is in it. */
module.exports = async function pack() {
  updateDist()
  if (fs.existsSync(tarball)) return
  const listed = await run(
    ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    repository,
  )
  for (const name of listed.split('\0')) {
    const file = path.join(repository, name)
    if (name && fs.existsSync(file)) fs.cpSync(file, path.join(clone, name))
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false']
  const git = (...args) => run(['git', ...settings.flatMap((each) => ['-c', each]), ...args], clone)
  await git('init')
  await git('add', '--all')
  await git('commit', '--no-verify', '--allow-empty', '--message', 'The package under test')
  await run(['npm', 'ci', '--prefer-offline', '--no-audit', '--no-fund'], clone)
  await run(['npm', 'pack'], clone)
}
