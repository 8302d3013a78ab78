// sfcloom under test is in no registry, and `npm:sfcloom@…` can name nothing else. So this serves it, and any
// packages that a test makes up, and sends a package manager on to npm's own registry for the rest.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const http = require('node:http')
const path = require('node:path')
const { Project } = require('./harness/project')
const { run } = require('./harness/run')
const { tarball, workFolder } = require('./harness/work-folder')

/** pnpm and Yarn hold back a version that is only hours old. */
const PUBLISHED = '2020-01-01T00:00:00.000Z'

async function pack(files) {
  const { root } = new Project(workFolder, files)
  await run(['npm', 'pack'], root)
  const name = fs.readdirSync(root).find((each) => each.endsWith('.tgz'))
  return { manifest: files['package.json'], bytes: fs.readFileSync(path.join(root, name)) }
}

function routesOf({ manifest, bytes }, url) {
  const { name, version } = manifest
  const file = `${name}/-/${path.posix.basename(name)}-${version}.tgz`
  const dist = {
    tarball: url + file,
    shasum: createHash('sha1').update(bytes).digest('hex'),
    integrity: `sha512-${createHash('sha512').update(bytes).digest('base64')}`,
  }
  const listing = {
    name,
    'dist-tags': { latest: version },
    versions: { [version]: { ...manifest, dist } },
    time: { modified: PUBLISHED, [version]: PUBLISHED },
  }
  return [
    [name, { type: 'application/json', body: JSON.stringify(listing) }],
    [file, { type: 'application/octet-stream', body: bytes }],
  ]
}

/**
 * Each of `madeUp` is the files of a package. Gives `{ url, caches, close }`. Package managers keep their caches
 * in the folder `caches`, so that the user's never has this build of sfcloom as the published one.
 */
async function startRegistry(madeUp) {
  const setting = await run(['npm', 'config', 'get', 'registry', '--loglevel=silent'], workFolder)
  const upstream = setting.trim().replace(/\/$/, '')
  const packages = [
    { manifest: require('../../package.json'), bytes: fs.readFileSync(tarball) },
    ...(await Promise.all(madeUp.map(pack))),
  ]
  const server = http.createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const url = `http://127.0.0.1:${server.address().port}/`
  const routes = new Map(packages.flatMap((each) => routesOf(each, url)))
  server.on('request', (request, response) => {
    const own = routes.get(decodeURIComponent(request.url.slice(1)))
    if (own) response.writeHead(200, { 'content-type': own.type }).end(own.body)
    else response.writeHead(307, { location: upstream + request.url }).end()
  })
  const caches = fs.mkdtempSync(path.join(workFolder, 'caches-'))
  return {
    url,
    caches,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  }
}

module.exports = { startRegistry }
