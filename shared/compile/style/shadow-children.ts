// A page's CSS does not reach into a shadow root, so a custom element must bring that of the components in it.
import path from 'node:path'
import type { Node, Program } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { isCustomElement } from '../../options/interpret.js'
import { type Steps, wait } from '../../project/steps.js'
import { isInstalled, relativePath } from '../../source/paths.js'
import type { SourceFile } from '../../source/source-file.js'
import type { CompileTask } from '../compile-task.js'
import { parseAfresh } from '../parse-component.js'
import { parseScript } from '../script/parse-script.js'
import { splitSrc } from '../src-files.js'

/** One name that a module takes from another. `*` is all of them. */
interface Link {
  specifier: string
  name: string
}

const SCRIPT = /\.[cm]?([jt]sx?)$/
const nameOf = (node: Node): string => Object(node).name ?? Object(node).value

/**
 * The ordinary components with styles that a custom element imports, at any depth, each after its own children. A
 * script is followed only to what it exports under the imported name, or a store would bring in the whole app.
 */
export function* findShadowChildren(element: SourceFile, task: CompileTask): Steps<string[]> {
  const { inputs, options, report, settings, vue } = task
  const children: string[] = []
  const seen = new Set<string>()
  const parse = (code: string, lang?: string): Program | undefined =>
    parseScript(code, lang, vue.compiler, options)

  function* find(specifier: string, importer: string): Steps<SourceFile | undefined> {
    // With a query, such as `?raw`, the import may be no component.
    const file = /^vue$|\?/.test(specifier)
      ? undefined
      : yield* wait(inputs.resolve(specifier, importer, 'src'))
    return file && (file.endsWith('.vue') || SCRIPT.test(file)) ? inputs.read(file) : undefined
  }

  function* follow({ specifier, name }: Link, importer: string): Steps<void> {
    const source = yield* find(specifier, importer)
    if (!source) return
    const lang = SCRIPT.exec(source.path)?.[1]
    if (lang ? seen.has(`${source.path} ${name}`) : seen.has(source.path)) return
    seen.add(lang ? `${source.path} ${name}` : source.path)
    // A package's bundle is large, and holds no components to build.
    if (lang && isInstalled(source.path) && !/\.vue["']/.test(source.text)) return
    if (lang) for (const link of exportedAs(name, parse(source.text, lang))) yield* follow(link, source.path)
    else if (!isCustomElement(options, source.path) && (yield* visit(source))) children.push(source.path)
  }

  /** Says whether the component has styles. */
  function* visit(component: SourceFile): Steps<boolean> {
    const { script, scriptSetup, styles } = parseAfresh(component.text, '', task).descriptor
    for (const block of [script, scriptSetup]) {
      const external = block?.src ? yield* find(splitSrc(block.src).name, component.path) : undefined
      const lang = block?.lang ?? SCRIPT.exec(external?.path ?? '')?.[1]
      const program = block ? parse(external?.text ?? block.content, lang) : undefined
      for (const link of program ? [...importsOf(program).values(), ...loadedBy(program)] : []) {
        const known = children.length
        yield* follow(link, (external ?? component).path)
        if (component !== element || children.length === known) continue
        const at = element.positionAt(Math.max(0, element.text.indexOf(link.specifier)))
        report.add(say.mendedStyle.child(path.basename(children.at(-1)!)), element, at)
      }
    }
    return styles.length > 0
  }

  function loadedBy(node: Node | null | undefined): Link[] {
    const links: Link[] = []
    const enter = (each: Node): void => {
      if (each.type !== 'CallExpression' || each.callee.type !== 'Import') return
      const [first] = each.arguments
      if (first.type === 'StringLiteral') links.push({ specifier: first.value, name: 'default' })
    }
    if (node) vue.compiler.walk(node, { enter })
    return links
  }

  function exportedAs(name: string, program: Program | undefined): Link[] {
    const imports = program ? importsOf(program) : new Map<string, Link>()
    const isWanted = (exported: string): boolean => name === '*' || name === exported
    // As in `export const Card = withInstall(CardVue)`, or `defineAsyncComponent(() => import('./Card.vue'))`.
    const heldBy = (value: Node | null | undefined): Link[] => {
      if (value?.type === 'Identifier') return [imports.get(value.name) ?? []].flat()
      if (value?.type === 'TSAsExpression') return heldBy(value.expression)
      if (value?.type !== 'CallExpression') return []
      const callee = nameOf(value.callee)
      if (callee === 'defineAsyncComponent') return loadedBy(value)
      return callee === 'defineCustomElement' ? [] : heldBy(value.arguments[0])
    }
    return (program?.body ?? []).flatMap((node): Link[] => {
      if (node.type === 'ExportAllDeclaration') return [{ specifier: node.source.value, name }]
      if (node.type === 'ExportDefaultDeclaration') return isWanted('default') ? heldBy(node.declaration) : []
      if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') return []
      if (node.declaration?.type === 'VariableDeclaration')
        return node.declaration.declarations.flatMap(({ id, init }) =>
          isWanted(nameOf(id)) ? heldBy(init) : [],
        )
      return node.specifiers.flatMap((each) => {
        const local = each.type === 'ExportSpecifier' ? each.local : undefined
        if (!isWanted(nameOf(each.exported))) return []
        return node.source
          ? { specifier: node.source.value, name: local ? nameOf(local) : '*' }
          : heldBy(local)
      })
    })
  }

  seen.add(element.path)
  yield* visit(element)
  return children.map((file) => relativePath(settings.root, file))
}

/** By the names that they have in the importing module. */
function importsOf({ body }: Program): Map<string, Link> {
  const imports = new Map<string, Link>()
  for (const node of body) {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type') continue
    for (const each of node.specifiers) {
      if (each.type === 'ImportSpecifier' && each.importKind === 'type') continue
      const whole = each.type === 'ImportDefaultSpecifier' ? 'default' : '*'
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : whole
      imports.set(each.local.name, { specifier: node.source.value, name })
    }
  }
  return imports
}
