// Before the dev server starts, Vite looks for the packages to bundle. It reads files past all plugins, and gives
// up at syntax that only the rewrite makes valid. Vite 8 looks with Rolldown, and Vite 5 to 7 with esbuild.
import fs from 'node:fs'
import type * as CompilerSfc from '@vue/compiler-sfc'
import { loadPackage, PROJECT_SCRIPT } from '../../shared/index.js'
import type { Rewriter } from '../rewriter.js'

/** Early `<script setup>` exports what it has not declared, such as `props`. */
const EXPORT_LIST = /\bexport\s*\{[^{}]*\}(?!\s*from\b)/g
/** Vue 3.2 let code assign to these. */
const CONSTANT_REF = /\bconst(?=\s[^=;]*(=[^=;]*)?=\s*\$\w*\s*[(<])/g
const SCRIPT_OF_COMPONENT = /\.vue\?id=\d+/
const PROJECT_COMPONENT = /^(?!.*[\\/]node_modules[\\/]).*\.vue$/s

const rolldownPlugin = {
  name: 'sfcloom:dependency-scan',
  transform: {
    filter: { id: [SCRIPT_OF_COMPONENT, PROJECT_SCRIPT] },
    handler(code: string, id: string): string | null {
      const assignable = code.replace(CONSTANT_REF, 'let')
      const valid = SCRIPT_OF_COMPONENT.test(id) ? assignable.replace(EXPORT_LIST, '') : assignable
      return valid === code ? null : valid
    },
  },
}

interface Loaded {
  contents: string
  loader: string
}

interface EsbuildSetup {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => Loaded | undefined): void
}

/** Absent if Vite can read the file itself, which it does better: it follows `import.meta.glob`. */
function loadForEsbuild(file: string, rewriter: Rewriter): Loaded | undefined {
  const isComponent = PROJECT_COMPONENT.test(file)
  if (!(isComponent || PROJECT_SCRIPT.test(file)) || !fs.existsSync(file)) return undefined
  const text = fs.readFileSync(file, 'utf8')
  const hasExportList = isComponent && text.search(EXPORT_LIST) >= 0
  if (!hasExportList && text.search(CONSTANT_REF) < 0) return undefined
  const { code, map, diagnostics } = rewriter[isComponent ? 'component' : 'script'](file, text)
  // An assignment to a constant gets a warning.
  if (!map || !(hasExportList || diagnostics.length > 0)) return undefined
  if (!isComponent) return { contents: code, loader: /[jt]sx?$/.exec(file)![0] }

  const { parse, compileScript } = loadPackage<typeof CompilerSfc>('vue/compiler-sfc', rewriter.root)!
  try {
    const { content, lang = 'js' } = compileScript(parse(code, { filename: file }).descriptor, { id: file })
    return { contents: content, loader: lang }
  } catch {
    // The component's own request reports the mistake, or finds its imports.
    return { contents: '', loader: 'js' }
  }
}

/** Vite 8 warns about options for esbuild. */
export function optimizeDeps(hasRolldown: boolean, getRewriter: () => Rewriter): object {
  const exclude = ['vue/macros', 'vue/macros-global', 'vue/ref-macros']
  if (hasRolldown) return { exclude, rolldownOptions: { plugins: [rolldownPlugin] } }
  const setup = (build: EsbuildSetup) =>
    build.onLoad({ filter: /\.(vue|[cm]?[jt]sx?)$/ }, ({ path }) => loadForEsbuild(path, getRewriter()))
  return { exclude, esbuildOptions: { plugins: [{ name: rolldownPlugin.name, setup }] } }
}
