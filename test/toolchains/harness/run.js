const { spawn } = require('node:child_process')
const { stripVTControlCharacters } = require('node:util')

/** As in a user's terminal: Jest's `NODE_ENV` would change what Babel and Vue CLI do. */
function environment(extra) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|NODE_PATH|JEST_.*)$/.test(name),
  )
  return { ...Object.fromEntries(inherited), BROWSERSLIST_IGNORE_OLD_DATA: 'true', ...extra }
}

/** Gives `{ child, output(), ended, stop() }`, where `ended` is a promise of the exit code. */
function start([program, ...args], cwd, env) {
  const child = spawn(program, args, { cwd, env: environment(env), stdio: ['ignore', 'pipe', 'pipe'] })
  let text = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (more) => (text += more))
  const ended = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject))
  function stop() {
    // Quasar's esbuild can outlive it and hold these pipes open, and then `ended` would never come.
    const closePipes = () => [child.stdout, child.stderr].forEach((stream) => stream.destroy())
    if (child.kill()) child.once('exit', closePipes)
    else closePipes()
    return ended
  }
  return { child, output: () => stripVTControlCharacters(text), ended, stop }
}

/** Runs a command that may fail, and gives `{ failed, output }`. */
async function attempt(command, cwd, env) {
  const { output, ended } = start(command, cwd, env)
  return { failed: (await ended) !== 0, output: output() }
}

/** Runs a command that must succeed, and gives its output. */
async function run(command, cwd, env) {
  const { failed, output } = await attempt(command, cwd, env)
  if (failed) throw new Error(`${command.join(' ')} failed:\n${output}`)
  return output
}

module.exports = { start, attempt, run }
