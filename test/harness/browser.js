// For the tests that need a real browser:
//
//   browserTest('…', async () => {
//     const site = await serveFiles({ 'index.html': '…', 'main.js': '…' })
//     const page = await (await launchBrowser()).newPage()
//     await page.goto(site.url)
//   })
//
// The browser and the servers are closed when the test file ends.
const fs = require('node:fs')
const http = require('node:http')
const path = require('node:path')
const { load } = require('./versions')

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
]
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
}

function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK)
    return fs.statSync(file).isFile()
  } catch {
    return false
  }
}

function findBrowser() {
  const { CHROME_BIN, PATH = '' } = process.env
  const onPath = (name) => PATH.split(path.delimiter).map((folder) => path.resolve(folder, name))
  return (CHROME_BIN ? onPath(CHROME_BIN) : [...NAMES.flatMap(onPath), MAC_CHROME]).find(isProgram)
}

const executablePath = findBrowser()
const NO_BROWSER =
  (process.env.CHROME_BIN
    ? `CHROME_BIN is ${process.env.CHROME_BIN}, which is not a program. `
    : 'Neither Chrome nor Chromium is on PATH. ') +
  'Install one (`apt install chromium`, or https://www.google.com/chrome/), or set CHROME_BIN to its path.'

let launching
const sites = new Set()
afterAll(async () => {
  await Promise.all(Array.from(sites, (site) => site.close()))
  await (await launching)?.close()
})

/** Playwright's `Browser`. The tests of a file share one. */
async function launchBrowser() {
  if (!executablePath) throw new Error(NO_BROWSER)
  if (!(await launching)?.isConnected()) {
    launching = load('playwright-core').chromium.launch({
      executablePath,
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--disable-sync',
        '--disable-background-networking',
        '--disable-component-update',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
      ],
    })
  }
  return launching
}

const skipped = []

function withoutBrowser(declare, skip) {
  return (name) => {
    if (process.env.CI) return declare(name, () => Promise.reject(new Error(NO_BROWSER)))
    skipped.push(name)
    skip(name, () => {})
    if (skipped.length > 1) return
    // Jest runs no hook in a file whose tests are all skipped, so this waits only for them to be declared.
    queueMicrotask(() => {
      const file = path.relative(process.cwd(), expect.getState().testPath)
      const list = skipped.splice(0).map((each) => `  - ${each}\n`)
      process.stderr.write(`Skipped in ${file}, for want of a browser:\n${list.join('')}${NO_BROWSER}\n\n`)
    })
  }
}

/** Jest's `test`. Without a browser it skips, and says so; in CI it fails. */
const browserTest = executablePath
  ? test
  : Object.assign(withoutBrowser(test, test.skip), {
      each: (table) => withoutBrowser(test.each(table), test.skip.each(table)),
    })

/** Serves `{ name: content }` on loopback, with `index.html` at `/`. Gives `{ url, close }`; `url` ends in `/`. */
async function serveFiles(files) {
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(request.url.split('?')[0].slice(1)) || 'index.html'
    if (!Object.hasOwn(files, name)) return response.writeHead(name === 'favicon.ico' ? 204 : 404).end()
    const type = TYPES[path.extname(name)]
    response.writeHead(200, type && { 'content-type': `${type}; charset=utf-8` }).end(files[name])
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const site = {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      sites.delete(site)
      return new Promise((resolve) => server.close(() => resolve()).closeAllConnections())
    },
  }
  sites.add(site)
  return site
}

module.exports = { launchBrowser, browserTest, serveFiles }
