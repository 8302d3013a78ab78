#!/usr/bin/env node
import { parseArguments, UsageError } from './arguments.js'
import { HELP } from './help.js'
import { migrate, STATUS } from './migrate.js'
import { Terminal } from './output/terminal.js'

async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    const request = parseArguments(args)
    if (request === 'help') terminal.print(HELP)
    else if (request === 'version') terminal.print(`${require('../../package.json').version}\n`)
    else return await migrate(request, terminal)
    return STATUS.done
  } catch (error) {
    // Node's own status for a crash is 1, which would read as the verdict of --check.
    terminal.tell(
      error instanceof UsageError
        ? `sfcloom: ${error.message}\nRun "sfcloom migrate --help" for the usage.`
        : `sfcloom: ${(error as Error).stack}`,
    )
    return STATUS.failed
  }
}

const terminal = new Terminal(() => (process.exitCode = STATUS.failed))
void main(process.argv.slice(2), terminal).then((status) => (process.exitCode ??= status))
