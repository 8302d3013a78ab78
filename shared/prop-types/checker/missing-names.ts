import type * as ts from 'typescript'
import { isInstalled } from '../../source/paths.js'
import type { TypeScript } from './find-typescript.js'

export interface MissingName {
  node: ts.Identifier | ts.ImportTypeNode
  /** The import that should have given it. */
  from?: { specifier: string; isFound: boolean; name: string }
}

/**
 * The first name behind `start` that leads nowhere, in the project's own files. The checker takes such a name for
 * `any`, and an interface that extends it just has fewer keys. Without `isDeep`, the keys' own types are passed over.
 */
export function findMissingName(
  ts: TypeScript,
  checker: ts.TypeChecker,
  start: ts.Node,
  isDeep: boolean,
): MissingName | undefined {
  const seen = new Set<ts.Node>()
  const home = start.getSourceFile()

  function visit(node: ts.Node): MissingName | undefined {
    if (
      ts.isBlock(node) ||
      (!isDeep &&
        (ts.isTypeElement(node) ||
          ts.isPropertyAssignment(node) ||
          ts.isTupleTypeNode(node) ||
          ts.isParameter(node)))
    )
      return undefined
    if (
      ts.isImportTypeNode(node) &&
      ts.isLiteralTypeNode(node.argument) &&
      !checker.getSymbolAtLocation(node.argument.literal)
    )
      return { node, from: { specifier: node.argument.getText().slice(1, -1), isFound: false, name: '' } }
    return ts.isIdentifier(node) ? follow(node) : ts.forEachChild(node, visit)
  }

  function follow(node: ts.Identifier): MissingName | undefined {
    const { name, propertyName } = node.parent as ts.BindingElement
    if (name === node || propertyName === node || /^(const|undefined|this)$/.test(node.text)) return undefined
    const symbol = checker.getSymbolAtLocation(node)
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    if (!target?.declarations?.length) {
      // A property that a mapped type made has no declaration either.
      const isMadeUp =
        target && !checker.isUnknownSymbol(target) && !(target.flags & ts.SymbolFlags.TypeAlias)
      return isMadeUp ? undefined : { node, from: importBehind(symbol) }
    }
    for (const declaration of target.declarations) {
      const file = declaration.getSourceFile()
      const isOwn = file === home || !isInstalled(file.fileName)
      if (!isOwn || ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) continue
      const missing = seen.size < seen.add(declaration).size && visit(declaration)
      if (missing) return missing
    }
  }

  function importBehind(symbol?: ts.Symbol): MissingName['from'] {
    const [declaration] = symbol?.declarations ?? []
    const { moduleSpecifier } = (ts.findAncestor(declaration, (each) => 'moduleSpecifier' in each) ??
      {}) as Partial<ts.ImportDeclaration>
    if (!moduleSpecifier) return undefined
    const { propertyName, name } = declaration as ts.ImportSpecifier
    return {
      specifier: moduleSpecifier.getText().slice(1, -1),
      isFound: Boolean(checker.getSymbolAtLocation(moduleSpecifier)),
      name: (propertyName ?? name)?.text ?? 'default',
    }
  }

  return isInstalled(home.fileName) && home.isDeclarationFile ? undefined : visit(start)
}
