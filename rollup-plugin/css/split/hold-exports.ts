import type { MagicString } from '@vue/compiler-sfc'
import type { PluginContext } from 'rollup'
import { idOfImport } from '../../state.js'

export type Program = ReturnType<PluginContext['parse']>
type Name = { type: 'Identifier'; name: string } | { type: 'Literal'; value?: unknown }

const textOf = (name: Name): string => (name.type === 'Identifier' ? name.name : String(name.value))
/** ESTree's types lack the offsets that every bundler's parser gives. */
export const rangeOf = (node: object): { start: number; end: number } => node as never

/** Rolldown shows a module before it has stripped the types. Each bundler ignores the other's option. */
export const parse = (context: PluginContext, code: string, lang = 'jsx'): Program =>
  context.parse(code, { jsx: true, ...{ lang } })

/**
 * Turns an entry's re-exports into constants of its own. Under `sideEffects`, an app's bundler goes past a
 * file that only re-exports, and past the CSS that the file imports. Unused constants are still dropped.
 */
export function holdExports(
  program: Program,
  edit: MagicString,
  canHold: (name: string, request: string) => boolean,
): void {
  const imports = importedBindings(program)
  let count = 0
  for (const node of program.body) {
    if (node.type !== 'ExportNamedDeclaration' || node.specifiers.length === 0) continue
    const countBefore = count
    const lines = node.specifiers.map(({ local, exported }) => {
      const [from, to] = [local, exported].map((name) =>
        edit.original.slice(rangeOf(name).start, rangeOf(name).end),
      )
      const request = (node.source?.value as string | undefined) ?? imports.get(from)?.source
      const source = JSON.stringify(request)
      if (!request || !canHold(textOf(exported), request))
        return `export { ${from} as ${to} }${node.source ? ` from ${source}` : ''};`
      const held = `__export${count++}`
      const imported = node.source ? `import { ${from} as ${held}_ } from ${source}; ` : ''
      return `${imported}const ${held} = ${node.source ? `${held}_` : from}; export { ${held} as ${to} };`
    })
    if (count > countBefore) edit.update(rangeOf(node).start, rangeOf(node).end, lines.join('\n'))
  }
}

/** The exports of a module that may get another value later, so that a constant cannot stand for them. */
export async function variableExports(
  context: PluginContext,
  id: string,
  importers: string[] = [],
): Promise<string[]> {
  const code = context.getModuleInfo(id)?.code
  if (!code || importers.includes(id)) return []
  const program = parse(context, code, /\.[cm]?(tsx?)$/.exec(id)?.[1])
  const imports = importedBindings(program)
  const known = new Map<string, string[]>()
  const of = async (source: unknown): Promise<string[]> => {
    if (!known.has(String(source))) {
      const resolved = await idOfImport(context, String(source), id)
      known.set(String(source), resolved ? await variableExports(context, resolved, [...importers, id]) : [])
    }
    return known.get(String(source))!
  }
  const declared = (node?: Program['body'][number] | null): string[] =>
    node?.type === 'VariableDeclaration' && node.kind !== 'const'
      ? node.declarations.flatMap(
          ({ id }) => code.slice(rangeOf(id).start, rangeOf(id).end).match(/[\p{ID_Continue}$]+/gu) ?? [],
        )
      : []
  const variables = program.body.flatMap((node) =>
    declared(node.type === 'ExportNamedDeclaration' ? node.declaration : node),
  )

  const names: string[] = []
  for (const node of program.body) {
    if (node.type === 'ExportAllDeclaration' && !node.exported) names.push(...(await of(node.source.value)))
    if (node.type !== 'ExportNamedDeclaration') continue
    names.push(...declared(node.declaration))
    for (const { local, exported } of node.specifiers) {
      const origin = node.source
        ? { source: node.source.value, name: textOf(local) }
        : imports.get(textOf(local))
      const isVariable = origin
        ? (await of(origin.source)).includes(origin.name)
        : variables.includes(textOf(local))
      if (isVariable) names.push(textOf(exported))
    }
  }
  return names
}

function importedBindings({ body }: Program): Map<string, { source: string; name: string }> {
  const bindings = new Map<string, { source: string; name: string }>()
  for (const node of body) {
    if (node.type !== 'ImportDeclaration') continue
    for (const each of node.specifiers) {
      const name =
        each.type === 'ImportSpecifier'
          ? textOf(each.imported)
          : each.type === 'ImportDefaultSpecifier'
            ? 'default'
            : '*'
      bindings.set(each.local.name, { source: String(node.source.value), name })
    }
  }
  return bindings
}
