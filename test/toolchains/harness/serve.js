const net = require('node:net')
const { setTimeout: pause } = require('node:timers/promises')

async function freePort() {
  const server = net.createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Waits until a server that was started has printed `ready`, and gives all that it has printed. */
async function outputOnceReady(server, ready) {
  let hasEnded = false
  server.ended.finally(() => (hasEnded = true))
  // Jest's own timeout would leave the server running.
  const giveUpAt = Date.now() + 400_000
  while (!hasEnded && Date.now() < giveUpAt && !ready.test(server.output())) await pause(100)
  expect(server.output()).toMatch(ready)
  return server.output()
}

/** Starts a server that takes its port from `PORT`. Once it has printed `ready`, calls `use(url, output)`. */
async function whileServing(project, line, { ready, env }, use) {
  const port = await freePort()
  const server = project.start(line, { HOST: '127.0.0.1', PORT: String(port), ...env })
  try {
    await outputOnceReady(server, ready)
    await use(`http://127.0.0.1:${port}/`, server.output)
  } finally {
    await server.stop()
  }
}

module.exports = { outputOnceReady, whileServing }
