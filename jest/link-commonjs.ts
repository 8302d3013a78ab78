// To Jest a file is one module, so a component's modules are joined. Each becomes a function, with its own scope.
import { concatenate } from '../shared/source/index.js'
import { type NamedModule, SCRIPT } from './component-modules.js'
import type { Module } from './stages.js'
import { RUNTIME } from './to-commonjs.js'

// Only the script gets the file's own `exports`, which a circular import sees before the component is finished.
const START = `const __sfc = { exports, modules: new Map() };
__sfc.run = (name, body, own = { exports: {} }) => {
  const load = (request) => __sfc.modules.has(request) ? __sfc.modules.get(request) : require(request);
  body.call(own.exports, own, own.exports, own === module ? require : Object.assign(load, require));
  const given = own.exports;
  __sfc.modules.set(name, given.default && !given.__esModule ? { ...given, __esModule: true } : given);
};`

// A script that is CommonJS makes the component `module.exports`. Any other may have a default that is read-only.
const finish = (hasScript: boolean, main: string): string => `{
  const given = module.exports, value = __sfc.modules.get("${main}").default;
  if (${hasScript} && !given.__esModule && !given.default) module.exports = value;
  else if (given !== __sfc.exports || (given.default !== value && !Reflect.set(given, "default", value)))
    module.exports = Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(given), default: { value, enumerable: true } });
  if (module.exports !== value && !module.exports.__esModule) Object.defineProperty(module.exports, "__esModule", { value: true });
}`

/** `modules` are CommonJS, and the main one is the last. */
export function linkCommonJs(modules: NamedModule[]): Module {
  const parts: Module[] = [
    { code: RUNTIME },
    { code: START },
    ...modules.flatMap(({ name, code, map }) => [
      // The inner function lets a module declare its own `module` or `require`.
      {
        code: `__sfc.run("${name}", function (module, exports, require) { const __sfc_exports = exports, __sfc_require = require; (function () {`,
      },
      { code, map },
      { code: `}).call(this) }${name === SCRIPT ? ', module' : ''});` },
    ]),
    { code: finish(modules[0].name === SCRIPT, modules.at(-1)!.name) },
  ]
  return { code: parts.map(({ code }) => code).join('\n'), map: concatenate(parts) }
}
