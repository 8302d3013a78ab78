import type { ExportDefaultDeclaration, ExportNamedDeclaration, Statement } from '@babel/types'

/** Edits that move nothing else, so that a source map of the text stays true. */
export class InPlaceEditor {
  constructor(public text: string) {}

  /** The replacement must be no longer than what it replaces. */
  replace(start: number, end: number, replacement = ''): void {
    const blank = this.text.slice(start, end).replace(/[^\n]/g, ' ')
    let left = replacement.length
    const rest = blank.replace(/ /g, (space) => (left-- > 0 ? '' : space))
    this.text = this.text.slice(0, start) + replacement + rest + this.text.slice(end)
  }
}

interface DefaultExport {
  /** An expression for the default export. Absent in a CommonJS module. */
  value?: string
  /** What that expression needs at the top level. */
  imports?: string
}

/** A name that, with `const ` and `=`, is as long as `export default`. */
const VARIABLE = '__sfc__'
const COMMENTS = String.raw`(?:\s|/\*[^]*?\*/|//.*)`

/** Makes a module keep its default export to itself. Vue's `rewriteDefault` moves text, and gives no map. */
export function takeDefaultExport(body: Statement[], editor: InPlaceEditor, freeName: string): DefaultExport {
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') return { value: takeDeclaration(node, editor) }
    const taken = node.type === 'ExportNamedDeclaration' && takeSpecifier(node, editor, freeName)
    if (taken) return taken
  }
  return {}
}

function takeDeclaration({ declaration, start }: ExportDefaultDeclaration, editor: InPlaceEditor): string {
  const isClass = declaration.type === 'ClassDeclaration'
  const decorators = (isClass && declaration.decorators) || []
  const name = isClass || declaration.type === 'FunctionDeclaration' ? declaration.id?.name : undefined
  const areDecoratorsFirst = decorators.length > 0 && decorators[0].start! <= start!
  // Only a class that is declared may have decorators, so one without a name is given one.
  const isNamedHere = areDecoratorsFirst && !name
  const keywords = new RegExp(`export${COMMENTS}+default${isNamedHere ? `${COMMENTS}+class` : ''}`, 'g')
  keywords.lastIndex = areDecoratorsFirst ? decorators.at(-1)!.end! : start!
  const { index } = keywords.exec(editor.text)!
  editor.replace(
    index,
    keywords.lastIndex,
    name ? '' : isNamedHere ? `class ${VARIABLE}` : `const ${VARIABLE}=`,
  )
  return name ?? VARIABLE
}

function takeSpecifier(
  { specifiers, source }: ExportNamedDeclaration,
  editor: InPlaceEditor,
  freeName: string,
): DefaultExport | undefined {
  const specifier = specifiers.find(
    ({ exported }) => (exported.type === 'Identifier' ? exported.name : exported.value) === 'default',
  )
  if (specifier?.type !== 'ExportSpecifier') return undefined
  const local = editor.text.slice(specifier.local.start!, specifier.local.end!)
  const comma = new RegExp(`^${COMMENTS}*,`).exec(editor.text.slice(specifier.end!))?.[0] ?? ''
  editor.replace(specifier.start!, specifier.end! + comma.length)
  if (!source) return { value: local }
  const binding = local === 'default' ? freeName : `{ ${local} as ${freeName} }`
  return { value: freeName, imports: `import ${binding} from ${JSON.stringify(source.value)};` }
}
