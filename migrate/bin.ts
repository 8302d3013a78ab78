#!/usr/bin/env node
import { parseArguments } from './arguments.js'
import { HELP } from './help.js'
import { migrate, STATUS } from './migrate.js'
import { Terminal, withCode } from './output/terminal.js'

async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    const request = parseArguments(args)
    if (typeof request === 'string') {
      terminal.print(request === 'help' ? HELP : `${require('../../package.json').version}\n`)
      return STATUS.done
    }
    if ('mode' in request) return await migrate(request, terminal)
    terminal.tell(`sfcloom: ${withCode(request)}\nRun "sfcloom migrate --help" for the usage.`)
  } catch (error) {
    // Node's own status for a crash is 1, which would read as the verdict of --check.
    terminal.tell(`sfcloom: ${(error as Error).stack}`)
  }
  return STATUS.failed
}

const terminal = new Terminal(() => (process.exitCode = STATUS.failed))
void main(process.argv.slice(2), terminal).then((status) => (process.exitCode ??= status))
