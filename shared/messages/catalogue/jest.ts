import { coded } from '../message.js'

const unused = (key: string, reason: string): string =>
  `globals['vue-jest'].${key} has no effect, and can be removed. ${reason}`

export const ignoredOption = coded('ignored-option', 'warning', {
  styles: (key: string) => unused(key, "Styles are left out, and `$style.name` is 'name'."),
  babelConfig: unused('babelConfig', "Give Babel's options to babel-jest, in `transform`."),
  templateCompiler: unused(
    'templateCompiler',
    "Use sfcloom's options `compilerOptions` and `transformAssetUrls`.",
  ),
  inWorkers:
    'The options hold a function or a RegExp, which Jest drops when it runs tests in several processes. Put ' +
    "`module.exports = require('sfcloom/jest').createTransformer(options)` in a file, and name that file in `transform`.",
})
