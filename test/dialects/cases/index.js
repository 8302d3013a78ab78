const { likePlainVariables, reactive } = require('./ref-sugar')

const early = Object.entries({ ...require('./early-syntax'), ...require('./more-early-syntax') })
const sugared = Object.entries({ ...likePlainVariables, ...reactive, ...require('./ref-sugar-grammar') })

/** The name of each case, and its one component that is in early syntax. */
exports.components = early.map(([name, { files }]) => [name, files['Kid.vue'] ?? files['App.vue']])

/** A file name and a source for each program with macros. */
exports.programs = sugared.map(([name, value]) => [
  `module${/\.[jt]sx?$/.exec(name)?.[0] ?? '.js'}`,
  [value].flat()[0],
])
