// `<script setup>` finds components and directives among its variables. A `setup()` function has to register them.
import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { registered } from '../script/component-options.js'
import { keyOf, unwrap } from '../script/nodes.js'
import { topStatementOf } from '../script/statements.js'
import { addAttribute } from '../sfc/add-attribute.js'
import type { Element } from '../sfc/markup-outline.js'
import { namesForTag } from '../sfc/template-usage.js'
import { includesFiles } from '../sfc/unparsed-uses.js'
import { capitalize } from '../text/spelling.js'
import { unprefixedBinding } from '../unprefixed-directives.js'
import type { EarlySetup } from './early-setup.js'
import { asProperty, type Export } from './exports.js'

const BUILT_IN = /^(Component|Transition|TransitionGroup|KeepAlive|Suspense|Teleport)$/

function makeDynamic(pass: Pass, element: Element, name: string): void {
  for (const span of element.tagNames) pass.editor.replace(span, 'component')
  addAttribute(pass, element, ':is', [name, ...element.tag.split('.').slice(1)].join('.'))
}

function mayBeComponent({ analysis }: ParsedFile, { local }: Export): boolean {
  const [id] = analysis.topScope.lookUp(local)?.declarations ?? []
  const declaration = id && analysis.parentOf(id)
  const value =
    declaration?.type === 'VariableDeclarator' && declaration.init ? unwrap(declaration.init) : declaration
  if (value?.type === 'ObjectExpression')
    return value.properties.some((property) =>
      /^(setup|render|template|extends|)$/.test(keyOf(property) ?? ''),
    )
  return !/Literal$|^(ArrayExpression|NewExpression|TSEnumDeclaration)$/.test(value?.type ?? '')
}

/** The entries of the `components` option. A component made inside `setup()` is rendered with `:is` instead. */
export function registerComponents(
  pass: Pass,
  { exports, script }: EarlySetup,
  starNames: readonly string[],
): string[] {
  const { file } = pass
  const { analysis, template } = file
  const isOutside = ({ from, local }: Export) =>
    !!from || analysis.topScope.lookUp(local)?.scope === analysis.moduleScope
  const already = registered(file, 'components')
  const byName = new Map(exports.map((entry) => [entry.name, entry]))
  const used = new Set<Export>()
  let mayComeFromStar = false

  for (const element of new Set([...template.components.values()].flat())) {
    const names = namesForTag(element.tag)
    const entry = names.map((name) => byName.get(name)).find(Boolean)
    if (BUILT_IN.test(names.at(-1)!)) continue
    if (!entry) mayComeFromStar ||= !names.some((name) => already.has(name))
    else if (isOutside(entry) && !element.tag.includes('.')) used.add(entry)
    else makeDynamic(pass, element, entry.name)
  }
  if ((file.blocks.template && !template.outline) || includesFiles(file)) {
    mayComeFromStar = true
    for (const entry of exports.filter(({ name }) => /^[A-Z].*[a-z]/.test(name) && pass.mayBeUsed(name))) {
      if (isOutside(entry)) used.add(entry)
      else if (mayBeComponent(file, entry)) {
        pass.report(entry.node, say.cannotRewrite.localComponent(entry.name, entry.local))
      }
    }
  }
  // TypeScript would object to the exports that are no components.
  const spread = (name: string) => (script.language.typescript ? `...(${name} as object)` : `...${name}`)
  const named = exports.filter((entry) => used.has(entry) && !already.has(entry.name))
  return [...(mayComeFromStar ? starNames.map(spread) : []), ...named.map((entry) => asProperty(file, entry))]
}

/** The entries of the `directives` option, and the statements that have to leave `setup()` to be registered. */
export function registerDirectives(
  pass: Pass,
  { exports, parameters }: EarlySetup,
  findsUnprefixed: boolean,
) {
  const { file } = pass
  const { analysis } = file
  const already = registered(file, 'directives')
  const entries: string[] = []
  const hoisted = new Set<Node>()

  for (const [name, use] of file.template.directives) {
    if (already.has(name)) continue
    const prefixed = `v${capitalize(name)}`
    const reExport = exports.find(
      (entry) => entry.from && (entry.name === prefixed || (findsUnprefixed && entry.name === name)),
    )
    const binding =
      analysis.topScope.lookUp(prefixed) ?? (findsUnprefixed ? unprefixedBinding(file, name) : undefined)
    const local = reExport?.local ?? binding?.name
    if (local) entries.push(asProperty(file, { name, local }))
    if (reExport || binding?.scope !== analysis.topScope) continue

    const statement = topStatementOf(file, binding.declarations[0])
    const needsSetup = analysis
      .referencesIn(statement)
      .some((reference) =>
        reference.binding
          ? reference.binding.scope === analysis.topScope
          : parameters.names.includes(reference.node.name),
      )
    if (needsSetup) pass.report(use, say.cannotRewrite.localDirective(local!))
    hoisted.add(statement)
  }
  return { entries, hoisted }
}
