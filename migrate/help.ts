import { DIALECTS } from '../shared/dialects/index.js'

export const HELP = `Usage: sfcloom migrate [options] [paths...]

Rewrites syntax that Vue has dropped into today's, in components, scripts and
Markdown pages. Then it compiles the result, and lists what is left for you.
Without an option it prints a unified diff and changes nothing.

Paths are files or folders; the default is the current folder. In a folder it
skips node_modules and what git ignores.

Options:
  --write                  Write the files
  --check                  List the files that would change
  --only <a,b>             Rewrite only these dialects
  --deprecated             Also rewrite what works but warns: ::v-deep, >>>,
                           /deep/, and imports of compiler macros
  --auto-imports           Add no import from "vue", as suits Nuxt
  --dollar <macro|jquery>  What a $(...) is where the code leaves that in doubt
  --format <text|json>     With json, print one object for tools
  -h, --help               Print this help
  -v, --version            Print the version

Dialects:
${DIALECTS.map((name) => `  ${name}`).join('\n')}

Exit status:
  0  Done
  1  With --check, some file would change
  2  Some file could not be migrated, today's Vue refuses something in the
     result, or the command line is wrong
`
