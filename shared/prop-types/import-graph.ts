import type { InputRecorder } from '../project/input-recorder.js'
import { ALL, type Link, type ModuleLinks } from './module-links.js'
import type { Resolution, TypeResolver } from './resolver.js'

/** A module whose links are unknown may lead anywhere that Vue has gone from it. */
export type LinksOf = (file: string) => ModuleLinks | undefined

/**
 * Records every file that a component's types could have come from. Vue's own list leaves out those behind a type
 * that it had resolved for another component. But it gets from one file to the next only through the resolver, so
 * the steps that it has taken in this run hold them all. Names only narrow that down, so that one edit behind a
 * barrel does not recompile all of its users.
 */
export function addDependencies(
  component: { file: string; links?: ModuleLinks },
  resolver: TypeResolver,
  linksOf: LinksOf,
  inputs: InputRecorder,
): void {
  const taken = new Set<Resolution>()
  const wanted = new Map<string, Set<string>>()
  const opened = new Set<string>()
  const pending: [file: string, name: string][] = []

  function follow(from: string, { specifier, imported }: Link): void {
    const step = resolver.askedBy(from).get(specifier)
    if (!step) return
    if (taken.size < taken.add(step).size) {
      inputs.include(step.inputs)
      if (step.file) inputs.read(step.file)
    }
    if (!step.file) return
    const names = wanted.get(step.file) ?? new Set()
    wanted.set(step.file, names)
    if (!names.has(ALL) && names.size < names.add(imported).size) pending.push([step.file, imported])
  }

  function followAll(file: string): void {
    for (const specifier of resolver.askedBy(file).keys()) follow(file, { specifier, imported: ALL })
  }

  function followName(file: string, links: ModuleLinks, name: string): void {
    for (const link of links.named.get(name) ?? []) follow(file, link)
    for (const specifier of links.stars) follow(file, { specifier, imported: name })
  }

  function followDeclarations(file: string, links: ModuleLinks): void {
    for (const link of links.inline) follow(file, link)
    for (const name of links.mentioned) for (const link of links.named.get(name) ?? []) follow(file, link)
  }

  if (component.links) {
    followName(component.file, component.links, 'default')
    followDeclarations(component.file, component.links)
  } else followAll(component.file)

  for (const [file, name] of pending) {
    if (resolver.askedBy(file).size === 0) continue
    const links = name === ALL ? undefined : linksOf(file)
    if (!links) followAll(file)
    else {
      followName(file, links, name)
      if (links.declared.has(name) && opened.size < opened.add(file).size) followDeclarations(file, links)
    }
  }
}
