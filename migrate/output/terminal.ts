const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 }
const CLEAR_LINE = '\r\x1b[K'
const PROGRESS_INTERVAL_MS = 80

export type Paint = (colour: keyof typeof COLOURS, text: string) => string

/** Results go to stdout, so that they can be piped. Progress, problems and counts go to stderr. */
export class Terminal {
  readonly paintResult = painterFor(process.stdout)
  readonly paintMessage = painterFor(process.stderr)
  private isProgressShown = false
  private progressShownAt = -Infinity

  constructor(onLostOutput: () => void) {
    process.stderr.on('error', () => {})
    process.stdout.on('error', () => {})
    process.stdout.once('error', (error: NodeJS.ErrnoException) => {
      // A reader such as `head` may leave early. That is no failure, and no reason to stop writing files.
      if (error.code === 'EPIPE') return
      this.tell(`sfcloom: The output could not be written: ${error.message}`)
      onLostOutput()
    })
  }

  print(text: string): void {
    this.clearProgress()
    process.stdout.write(text)
  }

  tell(message: string): void {
    this.clearProgress()
    process.stderr.write(`${message}\n`)
  }

  showProgress(current: number, total: number): void {
    if (!isTerminal(process.stderr)) return
    if (this.isProgressShown && performance.now() - this.progressShownAt < PROGRESS_INTERVAL_MS) return
    process.stderr.write(`${CLEAR_LINE}Migrating ${current}/${total}`)
    this.isProgressShown = true
    this.progressShownAt = performance.now()
  }

  clearProgress(): void {
    if (this.isProgressShown) process.stderr.write(CLEAR_LINE)
    this.isProgressShown = false
  }
}

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb'
}

function painterFor(stream: NodeJS.WriteStream): Paint {
  if (!isTerminal(stream) || process.env.NO_COLOR) return (_, text) => text
  return (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m`
}
