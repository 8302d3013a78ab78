const { execFile, spawn } = require('node:child_process')
const { once } = require('node:events')
const fs = require('node:fs')
const path = require('node:path')
const { promisify } = require('node:util')
const { versions } = require('../harness')
const { browserTest, launchBrowser } = require('../harness/browser')

// The copy can be edited. It is inside the package, where the name `sfcloom` resolves, in a folder that git ignores.
const examples = path.join(__dirname, '../../examples')
let copy
beforeAll(() => {
  fs.mkdirSync(path.join(examples, 'dist'), { recursive: true })
  copy = fs.mkdtempSync(path.join(examples, 'dist/copy-'))
  for (const name of ['demo.js', 'dev.js', 'guest-list']) {
    const filter = (source) => path.basename(source) !== 'dist'
    fs.cpSync(path.join(examples, name), path.join(copy, name), { recursive: true, filter })
  }
})
afterAll(() => fs.rmSync(copy, { recursive: true, force: true }))

// The example is built with the repository's own packages.
;(versions.isDefault ? describe : describe.skip)('the example', () => {
  test('the demo prints the same form from both bundlers, and exits', async () => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [path.join(copy, 'demo.js')])
    expect(stderr).toBe('')
    const [webpack, rollup] = stdout
      .trim()
      .split('\n\n')
      .map((report) => report.split('\n'))
    expect(webpack[0]).toMatch(/^webpack built .*main\.css/)
    expect(rollup[0]).toMatch(/^Rollup built .*main\.css/)
    expect(rollup.slice(1)).toEqual(webpack.slice(1))
    expect(webpack.slice(-4).map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
      'Name [] Email []',
      'Name [Grace] Changed. Email [ada@example.com]',
      'Name [Alan] Email [alan] Enter an email address.',
      '1 of 3 can be invited.',
    ])
  }, 180_000)

  browserTest(
    'the dev server shows an edit, and the form keeps what was typed',
    async () => {
      const env = { ...process.env, PORT: '0' }
      const server = spawn(process.execPath, [path.join(copy, 'dev.js')], {
        env,
        stdio: ['ignore', 'pipe', 'inherit'],
      })
      const exited = once(server, 'exit')
      try {
        const url = await new Promise((resolve, reject) => {
          let printed = ''
          server.stdout.on('data', (text) => {
            const found = /(http:\/\/127\.0\.0\.1:\d+\/) /.exec((printed += text))
            if (found) resolve(found[1])
          })
          exited.then(() => reject(new Error(`The server ended, after printing: ${printed}`)))
        })
        const page = await (await launchBrowser()).newPage()
        page.setDefaultTimeout(120_000)
        await page.goto(url)
        await page.fill('input', 'Grace')

        const file = path.join(copy, 'guest-list/src/App.vue')
        fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('<h1>Guest list', '<h1>Party'))
        await page.waitForSelector('h1:text("Party")')
        expect(await page.inputValue('input')).toBe('Grace')
        expect(await page.textContent('small')).toBe('Changed.')
      } finally {
        server.kill()
        await exited
      }
    },
    180_000,
  )
})
