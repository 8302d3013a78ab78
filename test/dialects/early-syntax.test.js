const { hosts, hostsAndModes, mount, render } = require('../harness')
const earlySyntax = require('./cases/early-syntax')
const more = require('./cases/more-early-syntax')

const options = { legacySyntax: true, reactivityTransform: true }
const cases = Object.entries({ ...earlySyntax, ...more })

describe.each(hostsAndModes)('%s in %s', (host, mode) => {
  test.each(cases)('%s', async (_, { files, html }) => {
    const page = await mount(host, files, { mode, options })
    const before = page.html()
    await page.click()
    expect([before, page.html()]).toEqual(html)
  })
})

// The server runs no `mounted` hook, and spaces a style differently.
const comparable = (html) =>
  html.replace(/ seen=""/g, '').replace(/style="[^"]*"/g, (style) => style.replace(/ |px/g, ''))

describe.each(hosts)('%s on the server', (host) => {
  test.each(cases)('%s', async (_, { files, html, server = html[0] }) => {
    const rendered = await render(host, files, { mode: 'production', options })
    expect(comparable(rendered.html)).toBe(comparable(server))
  })
})
