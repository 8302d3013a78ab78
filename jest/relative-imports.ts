import path from 'node:path'
import type { Node, Statement } from '@babel/types'
import type { Build } from '../shared/index.js'
import { compose, type SourceMap, withForwardSlashes } from '../shared/source/index.js'
import type { Module } from './stages.js'

/** Code from a `src` file runs as a part of the component, so what it imports must be named from there. */
export function moveImports(
  module: Module,
  body: Statement[],
  from: string,
  to: string,
  build: Build,
): Module {
  const { MagicString, walk } = build.scriptTools
  const way = withForwardSlashes(path.relative(path.dirname(to), path.dirname(from)))
  const edited = new MagicString(module.code)
  const enter = (node: Node): void => {
    const request = requestOf(node)
    const isText = request?.type === 'StringLiteral' || request?.type === 'TemplateLiteral'
    if (isText && /^.\.\.?[/'"`]/.test(module.code.slice(request.start!, request.end!)))
      edited.appendLeft(request.start! + 1, `./${way.replace(/['"`$]/g, '\\$&')}/`)
  }
  for (const statement of body) walk(statement, { enter })
  const map = edited.generateMap({ hires: true, source: from }) as SourceMap
  return { code: edited.toString(), map: module.map && compose(map, () => module.map) }
}

function requestOf(node: Node): Node | null | undefined {
  if ('source' in node) return node.source
  if (node.type !== 'CallExpression') return undefined
  const { callee } = node
  const isImport = callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require')
  return isImport ? node.arguments[0] : undefined
}
