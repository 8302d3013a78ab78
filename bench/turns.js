// A shared machine's speed drifts by a fifth within seconds, which hides any smaller difference between builds that
// run one after the other. So they take short turns: one has all the cores while the others are stopped.
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const { text } = require('node:stream/consumers')
const { setTimeout: sleep } = require('node:timers/promises')

const TURN_MS = 200
const running = new Set()

/** In seconds, on a clock that all processes share. */
const now = () => Number(process.hrtime.bigint()) / 1e9

/** A process, with those that it starts, which runs only when it is given a turn. */
class Player {
  turns = []
  isDone = false

  constructor({ args, options, share = 1 }) {
    Object.assign(this, { args, options, share })
  }

  async takeTurn() {
    const start = now()
    if (this.child) this.signal('SIGCONT')
    else this.start()
    await Promise.race([sleep(TURN_MS * this.share), this.exited])
    this.signal('SIGSTOP')
    this.turns.push([start, now()])
  }

  start() {
    const options = { ...this.options, detached: true, stdio: ['ignore', 'pipe', 'inherit'] }
    this.child = spawn(process.execPath, this.args, options)
    this.printed = text(this.child.stdout)
    running.add(this)
    this.exited = once(this.child, 'exit').then(() => {
      this.isDone = true
      this.signal('SIGKILL')
      running.delete(this)
    })
  }

  signal(name) {
    try {
      process.kill(-this.child.pid, name)
    } catch (error) {
      if (error.code !== 'ESRCH') throw error
    }
  }

  /** The seconds for which it ran between two moments. */
  ranBetween(from, to) {
    const overlap = ([start, end]) => Math.max(0, Math.min(end, to) - Math.max(start, from))
    return this.turns.reduce((sum, turn) => sum + overlap(turn), 0)
  }
}

/**
 * Runs Node once for each `{ args, options, share }`. A `share` under 1 shortens a process's turns, so that a quick
 * one lasts through the same spells as the slowest. Gives what each printed, and its `ranBetween`.
 */
async function runInTurns(commands) {
  const players = commands.map((command) => new Player(command))
  while (players.some(({ isDone }) => !isDone))
    for (const player of players) if (!player.isDone) await player.takeTurn()
  return Promise.all(
    players.map(async (player) => {
      const { exitCode, signalCode } = player.child
      if (exitCode !== 0)
        throw new Error(`This failed with ${signalCode ?? exitCode}: node ${player.args.join(' ')}`)
      return { printed: await player.printed, ranBetween: player.ranBetween.bind(player) }
    }),
  )
}

// A stopped process would stay for good, since Ctrl+C does not reach its group.
process.on('exit', () => running.forEach((player) => player.signal('SIGKILL')))

module.exports = { now, runInTurns }
