// css-loader and webpack's own CSS both go by the name of the file, which all of a component's blocks share.
import type { LoaderOptions } from './loader-options.js'
import type { BlockQuery } from './requests.js'

/** The name of `Card.module.vue` says nothing of its styles. */
export function isNamedLikeModule({ external }: BlockQuery, file: string): boolean {
  return !external && /\.(modules?|icss)\.[^./\\]+$/i.test(file)
}

/** Changes the options that name classes, so that the names differ from those of the file's other modules. */
export function withOwnClassNames(options: LoaderOptions, module: string, saltOption: string): LoaderOptions {
  const salt = Buffer.from(module).toString('hex')
  const { localIdentName: pattern, [saltOption]: given = '' } = options
  const salted = { ...options, [saltOption]: `${given}${salt}` }
  // With `[local]` alone, the user has asked for the names as they were written.
  const ignoresSalt =
    typeof pattern === 'string' && pattern !== '[local]' && !/[[:](full)?hash\b/.test(pattern)
  return ignoresSalt
    ? { ...salted, localIdentName: `${pattern}-${/^\w+$/.test(module) ? module : salt}` }
    : salted
}
