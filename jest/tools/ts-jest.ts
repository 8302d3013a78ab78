import type { Method, ProjectConfig, Transformer } from '../jest-api.js'

/** `_createConfigSet` is what ts-jest offers its subclasses. */
interface TsJest extends Required<Transformer> {
  _createConfigSet(config: ProjectConfig): object
}

export const isTsJest = (transformer: Transformer): boolean => '_createConfigSet' in transformer

/**
 * Unless it is told to take files one by one, ts-jest compiles what is on disk instead of the code that it is
 * given, and checks the whole program again for each file. This tells it so, for generated code alone.
 */
export function forGeneratedCode(given: Transformer, config: ProjectConfig): Transformer {
  if (!isTsJest(given)) return given
  // The instance's own methods are bound to it.
  const methods: TsJest = Object.getPrototypeOf(given)
  const isolated: TsJest = Object.create(given)
  isolated._createConfigSet = (each) =>
    Object.assign(methods._createConfigSet.call(isolated, each), { isolatedModules: true })
  // ts-jest keeps one compiler for each config that it can tell from the others.
  const apart = { ...config, forGeneratedCode: true }
  const redirect =
    <Result>(method: Method<Result>): Method<Result> =>
    (code, file, options) =>
      method.call(isolated, code, file, { ...options, config: apart })
  return Object.assign(Object.create(given), {
    getCacheKey: redirect(methods.getCacheKey),
    getCacheKeyAsync: undefined,
    process: redirect(methods.process),
    processAsync: redirect(methods.processAsync),
  })
}
