import { type Diagnostic, formatDiagnostic } from './diagnostic.js'

type Write = (text: string, diagnostic?: Diagnostic) => void

const SHOWN_PER_CODE = 10
const QUIET_MS = 1000

/** Prints the diagnostics of the level `'log'`, each once in a run, and cuts a flood short. */
export class TerminalLog {
  private readonly seen = new Map<string, Set<string>>()
  private timer?: NodeJS.Timeout

  /** A dev server has no runs, so for it one ends when nothing has been logged for a moment. */
  constructor(private readonly isDevServer = false) {}

  print(diagnostics: Iterable<Diagnostic>, write: Write): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.severity !== 'log') continue
      const text = formatDiagnostic(diagnostic)
      const texts = this.seen.get(diagnostic.code) ?? new Set<string>()
      if (!texts.has(text) && texts.size < SHOWN_PER_CODE) write(text, diagnostic)
      this.seen.set(diagnostic.code, texts.add(text))
      clearTimeout(this.timer)
      if (this.isDevServer) this.timer = setTimeout(() => this.endRun(write), QUIET_MS).unref()
    }
  }

  endRun(write: Write): void {
    for (const [code, { size }] of this.seen) {
      if (size <= SHOWN_PER_CODE) continue
      write(`…and ${size - SHOWN_PER_CODE} more. \`messages: { '${code}': 'warning' }\` shows all. [${code}]`)
    }
    this.seen.clear()
  }
}
