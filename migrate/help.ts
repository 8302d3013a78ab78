import { DIALECTS } from '../shared/dialects/index.js'

export const HELP = `Usage: sfcloom migrate [options] [paths...]

Rewrites syntax that Vue has dropped into today's, in components and scripts.
Without an option it prints a unified diff and changes nothing.

Paths are files or folders; the default is the current folder. In a folder it
skips node_modules and what git ignores.

Options:
  --write        Write the files
  --check        List the files that would change
  --only <a,b>   Rewrite only these dialects
  -h, --help     Print this help
  -v, --version  Print the version

Dialects:
${DIALECTS.map((name) => `  ${name}`).join('\n')}

Exit status:
  0  Done
  1  With --check, some file would change
  2  Some file could not be migrated, or the command line is wrong
`
