import { coded } from '../message.js'

const lossOf = (isScoped: boolean): string => `would not be ${isScoped ? 'scoped' : 'part of the module'}`

export const escapingRules = coded('escaping-rules', 'error', {
  byOption: (isScoped: boolean) =>
    `The rules that come of this ${lossOf(isScoped)}, since the block goes to the CSS plugin before it is ` +
    'compiled. Remove `preprocessStyles: false`.',
  afterFailure: (failure: string, line: number, isScoped: boolean) =>
    `${failure}\nIf the CSS plugin has what is missing, give it to \`preprocessOptions\` too. That plugin cannot ` +
    `compile this block, since the rules that come of line ${line} ${lossOf(isScoped)}.`,
})

export const customBlockError = coded('custom-block-error', 'error', {
  notJavaScript: 'This block says lang="js", but is not valid JavaScript.',
  fromPlugin: (reason: string, name: string) =>
    `${reason}\nCorrect this <${name}>, or leave it out with the option \`customBlocks: ['!${name}']\`.`,
})

export const outputConflict = coded('output-conflict', 'error', {
  sourceMaps:
    'This output asks for source maps, but the components were compiled without, since the `output` given to ' +
    'rollup() asked for none. Set `sourcemap` there too, or `vue({ sourceMap: true })`.',
  source: (name: string, source: string) =>
    `The output "${name}" would replace ${source}, which this build reads. ` +
    'Write to another folder, rename that file, or name the output with `css` or `output.assetFileNames`.',
  otherConfig: (file: string, earlier: string, later: string) =>
    `${file} was written for ${earlier}, and the file for ${later} would replace it. ` +
    "Give each config its own name, as with `vue({ css: 'card.css' })`, or put [hash] in `output.assetFileNames`.",
  outsideFolder: (css: string, folder: string) =>
    `\`css: '${css}'\` is outside the output's folder, ${folder}, and Rollup writes no file there. Give a path ` +
    'inside it, or set `output.dir` to a folder that holds both, and put the rest in `output.entryFileNames`.',
  format: (format: string) =>
    `\`css: 'split'\` makes each chunk import its CSS, which the format "${format}" cannot do. ` +
    "Use the format 'es' or 'cjs', or build this output from a config of its own with `css: 'extract'` or `'inject'`.",
})
