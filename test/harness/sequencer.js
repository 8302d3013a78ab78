const Sequencer = require('@jest/test-sequencer').default

const isSlow = ({ path }) => /[\\/]test[\\/](watch|hot-reload)[\\/]/.test(path)

/** In a fresh clone Jest takes a short file for a quick one, and would end with one worker on a watcher's test. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => isSlow(b) - isSlow(a))
  }
}
