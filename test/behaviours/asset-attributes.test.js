const { attempt, hosts, mount } = require('../harness')

const FILES = {
  'url.js': "export default '/built'",
  'App.vue': '<template><a href="./url.js" /><img src="./url.js"></template>',
}

describe.each(hosts)('transformAssetUrls on %s', (host) => {
  test.each([
    [{ a: 'href' }, ['/built', '/built']],
    [{ a: ['href'] }, ['/built', './url.js']],
    [{ a: 'href', img: ['src'] }, ['/built', '/built']],
    [{ tags: { a: 'href' } }, ['/built', './url.js']],
    [{ base: '/cdn/', a: ['href'] }, ['/cdn/url.js', './url.js']],
    [{ includeAbsolute: false }, ['./url.js', '/built']],
  ])('%j gives a link and an image %j', async (transformAssetUrls, urls) => {
    const page = await mount(host, FILES, { options: { transformAssetUrls } })
    expect([page.find('a').getAttribute('href'), page.find('img').getAttribute('src')]).toEqual(urls)
  })

  test.each([{ a: true }, { tags: { a: /href/ } }])('%j is an error', async (transformAssetUrls) => {
    const { errors } = await attempt(host, FILES, { options: { transformAssetUrls } })
    expect(errors).toEqual([expect.stringContaining('gives tags their attributes')])
  })
})
