// `v-is` and `@vnode-*`, which Vue 3.4 removed.
import * as say from '../messages/catalogue/index.js'
import { problemAt, type Problem } from './contract.js'
import type { ParsedFile } from './parsed-file.js'
import type { Pass } from './rewrite-pass.js'
import { registered } from './script/component-options.js'
import type { Element, ElementAttribute } from './sfc/markup-outline.js'
import { namesForTag } from './sfc/template-usage.js'
import { endOfMatch } from './text/layout.js'
import { between, inTextOrder, textOf, type Span } from './text/spans.js'

const VNODE_HOOK = /^(@|v-on:)vnode(-\w|[A-Z])/
const V_IS = /^v-is(?![\w-])/
const STRUCTURAL = /^(v-(if|else|else-if|for|slot)(?![\w-])|#)/
/** Vue's parser keeps the white space inside these tags, and would not inside `<component>`. */
const KEEPS_ITS_TEXT = /^(pre|textarea|title)$/

interface Removed {
  element: Element
  attribute: ElementAttribute
}

/** On `<component>`, `<slot>` and a `<template>` that only groups, `v-is` never did anything. */
function heedsVIs({ tag, attributes }: Element): boolean {
  if (tag === 'template') return !attributes.some(({ name }) => STRUCTURAL.test(name))
  return !/^([cC]omponent|slot)$/.test(tag)
}

/** Since Vue 3.4, a component may have a directive of its own that is named `v-is`. */
const hasOwnVIs = (file: ParsedFile): boolean =>
  !!file.analysis.topScope.lookUp('vIs') || registered(file, 'directives').has('is')

function findAll(file: ParsedFile): Removed[] {
  const found: Removed[] = []
  const pending = [...(file.template.outline?.roots ?? [])]
  for (const element of pending) {
    if (element.attributes.some(({ name }) => name === 'v-pre')) continue
    for (const attribute of element.attributes) {
      const { name, value, isInert } = attribute
      const isRemoved =
        VNODE_HOOK.test(name) || (V_IS.test(name) && value && heedsVIs(element) && !hasOwnVIs(file))
      if (isRemoved && !isInert) found.push({ element, attribute })
    }
    for (const child of element.children) pending.push(child)
  }
  return found.sort((a, b) => inTextOrder(a.attribute, b.attribute))
}

export function find(file: ParsedFile): Problem | undefined {
  const [found] = findAll(file)
  return found && problemAt(found.attribute, say.droppedSyntax.directive(found.attribute.name))
}

/** Where an attribute's name stands, which in Pug may be inside quotes. */
function nameOf(text: string, { name, start }: ElementAttribute): Span {
  const at = text.indexOf(name, start!)
  return between(at, at + name.length)
}

function namesAnImportedComponent({ analysis, setupScript }: ParsedFile, name: string): boolean {
  const binding = namesForTag(name)
    .map((each) => analysis.topScope.lookUp(each))
    .find(Boolean)
  return !!setupScript && !!analysis.importOf(binding)?.from.endsWith('.vue')
}

/**
 * `<component :is>` looks its value up as `v-is` did. `is="vue:…"` prefers any variable of that name, so it is
 * for a variable that surely is the component.
 */
function rewriteVIs(pass: Pass, { element, attribute }: Removed): void {
  const { editor, file } = pass
  const { text } = file
  if (element.attributes.some(({ name }) => /^(:|v-bind:)?is$/.test(name)))
    return pass.report(attribute, say.cannotRewrite.isTwice())
  const name = /^\s*(['"`])([\w.-]+)\1\s*$/.exec(textOf(text, attribute.value!))?.[2]
  const keepsItsText = KEEPS_ITS_TEXT.test(element.tag) && element.tagNames.length > 1
  if (name && !element.isComponent && (keepsItsText || namesAnImportedComponent(file, name)))
    return editor.replace(attribute, `is="vue:${name}"`)
  if (keepsItsText) return pass.report(attribute, say.cannotRewrite.keptWhiteSpace(element.tag))
  editor.replace(nameOf(text, attribute), ':is')
  for (const name of element.tagNames) {
    if (name.start === name.end) editor.prefix(name.start!, 'component')
    else editor.replace(name, 'component')
  }
  // A void element, such as `<input>`, needed no end tag, but `<component>` has to be closed.
  const tagEnd = endOfMatch(/\s*(?=>)/y, text, element.vacancy.offset)
  if (file.template.outline!.language === 'html' && element.tagNames.length === 1 && tagEnd !== undefined)
    editor.suffix(tagEnd, tagEnd === element.vacancy.offset ? ' /' : '/')
}

export function rewrite(pass: Pass): void {
  for (const found of findAll(pass.file)) {
    const { name } = found.attribute
    if (V_IS.test(name)) rewriteVIs(pass, found)
    else {
      const renamed = name.replace(VNODE_HOOK, (_, on, letter) => `${on}vue:${letter.at(-1).toLowerCase()}`)
      pass.editor.replace(nameOf(pass.file.text, found.attribute), renamed)
    }
  }
}
