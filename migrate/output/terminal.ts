import { type Message, say } from '../../shared/index.js'
import type { Notice } from '../notice.js'

const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 }
const DIFF_COLOURS: Record<string, keyof typeof COLOURS> = { '+': 'green', '-': 'red', '@': 'cyan' }
const CLEAR_LINE = '\r\x1b[K'
const PROGRESS_INTERVAL_MS = 80

export const withCode = ({ message, code }: Message): string => `${message} [${code}]`

/** Results go to stdout, so that they can be piped. Progress, problems and counts go to stderr. */
export class Terminal {
  /** Absent while no progress is on the screen. */
  private progressShownAt?: number

  constructor(onLostOutput: () => void) {
    process.stderr.on('error', () => {})
    process.stdout.on('error', () => {})
    process.stdout.once('error', (error: NodeJS.ErrnoException) => {
      // A reader such as `head` may leave early. That is no failure, and no reason to stop writing files.
      if (error.code === 'EPIPE') return
      this.tell(`sfcloom: ${withCode(say.unwritableFile.output(error.message))}`)
      onLostOutput()
    })
  }

  print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
    if (this.progressShownAt !== undefined) process.stderr.write(CLEAR_LINE)
    this.progressShownAt = undefined
    stream.write(text)
  }

  printDiff(diff: string): void {
    const painted = diff.split('\n').map((line, index) => {
      const colour = DIFF_COLOURS[line[0]]
      return colour ? paint(process.stdout, index < 2 ? 'bold' : colour, line) : line
    })
    this.print(painted.join('\n'))
  }

  tell(text: string): void {
    this.print(`${text}\n`, process.stderr)
  }

  tellNotice(name: string, notice: Notice): void {
    const { line, column, severity } = notice
    const place = paint(process.stderr, 'bold', line ? `${name}:${line}:${column}` : name)
    this.tell(
      `${place}: ${paint(process.stderr, severity === 'error' ? 'red' : 'yellow', severity)}: ${withCode(notice)}`,
    )
  }

  showProgress(current: number, total: number): void {
    const elapsed = performance.now() - (this.progressShownAt ?? -Infinity)
    if (!isTerminal(process.stderr) || elapsed < PROGRESS_INTERVAL_MS) return
    process.stderr.write(`${CLEAR_LINE}Migrating ${current}/${total}`)
    this.progressShownAt = performance.now()
  }
}

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb'

function paint(stream: NodeJS.WriteStream, colour: keyof typeof COLOURS, text: string): string {
  return isTerminal(stream) && !process.env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text
}
