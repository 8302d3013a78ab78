import * as say from '../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from './contract.js'
import { ParsedFile } from './parsed-file.js'
import type { Pass } from './rewrite-pass.js'
import { registered } from './script/component-options.js'
import { insertAfter, insertAtEnd } from './script/new-lines.js'
import { keyOf, unwrap } from './script/nodes.js'
import { isDeclaredAsExport, renameBinding } from './script/rename.js'
import type { Binding } from './script/scope.js'
import { variablesIn } from './sfc/expression-variables.js'
import { firstFrom, textOf, type Span } from './text/spans.js'
import { camelize, capitalize } from './text/spelling.js'

interface Unprefixed {
  /** The directive, or the `src` of the template that has it. */
  use: Span
  isInDoubt: boolean
  binding: Binding
  prefixedName: string
}

const HOOK = /^(created|(before(Mount|Update|Unmount))|mounted|updated|unmounted|getSSRProps)$/

/** Only an import or an object literal counts, so that `const tooltip = ref('')` leaves `v-tooltip` alone. */
function couldBeDirective({ analysis }: ParsedFile, binding: Binding): boolean {
  const imported = analysis.importOf(binding)
  if (imported) return !imported.isType && imported.from !== 'vue' && !imported.from.endsWith('.vue')
  const init = analysis.initialiserOf(binding)
  const value = init && unwrap(init)
  if (value?.type !== 'ObjectExpression') return false
  const keys = value.properties.map(keyOf)
  return keys.length === 0 || keys.some((key) => key === undefined || HOOK.test(key))
}

/** An import that is called or read, such as lodash's `debounce`, only shares its name with a global directive. */
function hasAnotherJob({ analysis }: ParsedFile, { template }: ParsedFile, binding: Binding): boolean {
  if (binding.kind !== 'import') return false
  if (template.variables.has(binding.name)) return true
  return binding.references.some(({ node }) => {
    const parent = analysis.parentOf(node)!
    const isCalled = 'callee' in parent && parent.callee === node
    return isCalled || !HOOK.test(analysis.memberReadFrom(node) ?? 'mounted')
  })
}

/** The variable that early releases took for the directive `name`. */
export function unprefixedBinding(file: ParsedFile, name: string): Binding | undefined {
  const { topScope } = file.analysis
  const capitalized = topScope.lookUp(capitalize(name))
  // A capitalised name that serves any other purpose is a component or a class.
  const isSpare = capitalized?.references.length === 0 && !file.template.mentions(capitalized.name)
  const binding = topScope.lookUp(name) ?? (isSpare ? capitalized : undefined)
  return binding && couldBeDirective(file, binding) ? binding : undefined
}

function findAll(file: ParsedFile, { readLinked }: Pick<RewriteOptions, 'readLinked'>): Unprefixed[] {
  if (!file.setupScript) return []
  const src = file.blocks.template?.attributes.get('src')
  const lang = file.blocks.template?.lang ?? (/\.(pug|jade)$/.test(src?.value ?? '') ? 'pug' : 'html')
  const markup = src ? ParsedFile.of(readLinked?.(src.value) ?? '', { templateIn: lang }) : file
  const local = [...registered(file, 'directives').keys()].map((key) => capitalize(camelize(key ?? '')))
  return [...markup.template.directives].flatMap(([name, use]) => {
    const prefixedName = `v${capitalize(name)}`
    const worksToday =
      local.includes(capitalize(name)) ||
      [prefixedName, capitalize(prefixedName)].some((candidate) => file.analysis.topScope.lookUp(candidate))
    const binding = worksToday ? undefined : unprefixedBinding(file, name)
    // In `v-tooltip="tooltip"`, the variable is the directive's value.
    const isValue = binding && use.value && variablesIn(textOf(markup.text, use.value)).includes(binding.name)
    if (!binding || isValue) return []
    return { use: src ?? use, binding, prefixedName, isInDoubt: hasAnotherJob(file, markup, binding) }
  })
}

/** Only warns, because the app may also register a directive by the unprefixed name. */
export function find(file: ParsedFile, options: RewriteOptions): Problem | undefined {
  const found = findAll(file, options).find(({ isInDoubt }) => !isInDoubt)
  return found && problemAt(found.use, say.suspectSyntax.directive(found.binding.name, found.prefixedName))
}

function declareAlias(pass: Pass, { binding, prefixedName }: Unprefixed): void {
  const { file } = pass
  const lines = [[`const ${prefixedName} = ${binding.name}${file.style.semicolon}`]]
  const [id] = binding.declarations
  if (!file.scriptAt(id).isSetup) return insertAtEnd(pass, file.setupScript!, lines)
  const { body } = file.setupScript!.program
  let index = firstFrom(body, id.start! + 1) - 1
  while (body[index + 1]?.type === 'ImportDeclaration') index++
  insertAfter(pass, body[index], lines)
}

export function rewrite(pass: Pass): void {
  for (const found of findAll(pass.file, pass.options)) {
    const { binding, use, prefixedName } = found
    if (found.isInDoubt) {
      pass.report(use, say.ambiguousDirective(binding.name, prefixedName))
      continue
    }
    pass.imports.dropCompilerMacros()
    const hasOtherUses =
      binding.references.length > 0 || pass.mayBeUsed(binding.name) || isDeclaredAsExport(pass, binding)
    if (hasOtherUses) declareAlias(pass, found)
    else renameBinding(pass, binding, found.prefixedName)
  }
}
