import path from 'node:path'
import type { InputOptions, ModuleInfo, Plugin, PluginContext } from 'rollup'

/**
 * Notes each entry's place in `input`, since Rollup lists modules in the order in which they were resolved.
 * One of these serves one build: the main plugin may serve several at once, and cannot tell them apart.
 */
export function entryOrderPlugin(written: InputOptions['input']): Plugin {
  let inputs: string[] = []
  return {
    name: 'vue:entry-order',
    buildStart({ input }) {
      // Rolldown shuffles the keys of an object.
      const names = typeof written === 'object' ? Object.keys(written) : []
      const byName = new Map(Object.entries(input))
      inputs = [...new Set([...names, ...byName.keys()])].flatMap((name) => byName.get(name) ?? [])
    },
    async buildEnd(error) {
      if (error) return
      const entries = await Promise.all(inputs.map((input) => findEntry(this, input)))
      const ids = entries.map((info) => info?.id)
      for (const info of entries) if (info) info.meta.vueEntry = ids.indexOf(info.id)
    },
  }
}

/** The entries of `input` come first. Those that plugins emitted have no order of their own, and go by id. */
export function inEntryOrder(modules: ModuleInfo[]): ModuleInfo[] {
  const placeOf = ({ meta }: ModuleInfo): number =>
    (meta.vueEntry as number | undefined) ?? Number.MAX_SAFE_INTEGER
  return modules.toSorted((a, b) => placeOf(a) - placeOf(b) || (a.id < b.id ? -1 : 1))
}

async function findEntry(context: PluginContext, input: string): Promise<ModuleInfo | null> {
  const known = context.getModuleInfo(path.resolve(input))
  if (known?.isEntry) return known
  const resolved = await context.resolve(input, undefined, { isEntry: true })
  return resolved && context.getModuleInfo(resolved.id)
}
