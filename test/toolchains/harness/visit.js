const { launchBrowser, serveFiles } = require('../../harness/browser')

/** A GIF that is 1 pixel wide. */
const pixel = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64')

const open = []
afterEach(async () => {
  const tabs = open.splice(0)
  await Promise.all(tabs.map(({ page }) => page.close()))
  expect(tabs.flatMap(({ complaints }) => complaints)).toEqual([])
})

/** A page in Chromium. Any warning or error in its console fails the test. */
class Tab {
  complaints = []

  constructor(page) {
    this.page = page
    page.on('pageerror', (error) => this.complaints.push(error.message))
    page.on('console', (message) => {
      if (['warning', 'error'].includes(message.type()))
        this.complaints.push(`${message.text()} (${message.location().url})`)
    })
  }

  text(selector) {
    return this.page.textContent(selector)
  }

  style(selector, property) {
    return this.page.$eval(
      selector,
      (element, name) => getComputedStyle(element).getPropertyValue(name),
      property,
    )
  }

  /** The width of an image, which is 0 unless its file was found. */
  imageWidth(selector) {
    return this.page.locator(selector).evaluate(async (image) => {
      await image.decode().catch(() => {})
      return image.naturalWidth
    })
  }
}

/** `settings` are Playwright's for a page, such as `javaScriptEnabled`. */
async function visitUrl(url, settings) {
  const tab = new Tab(await (await launchBrowser()).newPage(settings))
  open.push(tab)
  await tab.page.goto(url)
  expect(tab.complaints).toEqual([])
  return tab
}

/** Serves built files. Unless they have an index.html, the page loads main.js and every style sheet. */
async function visit(files, html = '') {
  const links = Object.keys(files)
    .filter((name) => name.endsWith('.css'))
    .map((name) => `<link rel="stylesheet" href="/${name}">`)
  const page = `<!doctype html>${links.join('')}<div id="app">${html}</div><script type="module" src="/main.js"></script>`
  return visitUrl((await serveFiles({ 'index.html': page, ...files })).url)
}

module.exports = { pixel, visit, visitUrl }
