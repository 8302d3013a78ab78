// Reads what the other plugins have made of a block.
import type { PluginContext } from 'rollup'

export type Program = ReturnType<PluginContext['parse']>

export function parse(context: PluginContext, code: string, jsx = false): Program | undefined {
  try {
    return context.parse(code, { jsx })
  } catch {
    return undefined
  }
}

export function defaultExportOf(program: Program | undefined): 'function' | 'data' | 'unknown' | undefined {
  const statements = program?.body ?? []
  const declarations = statements.map((node) => ('declaration' in node && node.declaration) || node)
  const valueOf = (name: string): { type: string } | null | undefined => {
    for (const node of declarations) {
      if (node.type === 'FunctionDeclaration' && node.id?.name === name) return node
      if (node.type !== 'VariableDeclaration') continue
      for (const { id, init } of node.declarations)
        if (id.type === 'Identifier' && id.name === name) return init
    }
  }
  for (const node of statements) {
    const exported =
      node.type === 'ExportNamedDeclaration'
        ? node.specifiers.find(({ exported }) => 'name' in exported && exported.name === 'default')?.local
        : node.type === 'ExportDefaultDeclaration' && node.declaration
    if (!exported) continue
    const type = (exported.type === 'Identifier' ? valueOf(exported.name) : exported)?.type ?? ''
    if (type.includes('Function')) return 'function'
    return /Literal$|^(Object|Array)Expression$/.test(type) ? 'data' : 'unknown'
  }
}
