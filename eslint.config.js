const js = require('@eslint/js')
const globals = require('globals')
const ts = require('typescript-eslint')

const BUNDLERS = ['webpack', 'webpack/*', 'rollup', 'rollup/*', '@rspack/*', 'rolldown', 'loader-utils']
const SOURCE_FOLDERS = ['shared', 'loader', 'rollup-plugin', 'jest', 'vite', 'migrate', 'ditto']

/** The core's folders, lowest first. Each imports only those before it. */
const LAYERS = 'source messages dialects options project prop-types checks compile cache tasks modules'.split(
  ' ',
)

const higherLayers = (index) => ({
  regex: `^(\\.\\./)+((${[...LAYERS.slice(index + 1), 'macros'].join('|')})/|(build|open-project)\\.js$)`,
  message: 'That is a higher layer of the core: see docs/how-it-works.md.',
})
const anyInput = {
  regex: '^(node:)?(fs|child_process|worker_threads)',
  message: 'A dialect is a pure function of the text.',
}
const otherFolders = (...allowed) => ({
  regex: `^(\\.\\./)+(${SOURCE_FOLDERS.filter((folder) => !allowed.includes(folder)).join('|')})(/|$)`,
  message: 'This folder may not depend on that one: see docs/how-it-works.md.',
})
const mayNotImport = (folder, ...patterns) => ({
  files: [`${folder}/**/*.{ts,mts}`],
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    // The same for what is loaded on first use.
    'no-restricted-syntax': [
      'error',
      ...patterns
        .filter(({ regex }) => regex)
        .map(({ regex, message }) => ({
          selector: `:matches(CallExpression[callee.name='require'], ImportExpression) > Literal[value=/${regex.replaceAll('/', '\\u002F')}/]`,
          message,
        })),
    ],
  },
})
const pastTheDoor = (...doors) => ({
  regex: `^(\\.\\./)+shared/(?!(${['index', 'source/index', ...doors].join('|')})\\.js$)`,
  message: 'Import the core through shared/index.ts.',
})
const anyBundler = { group: BUNDLERS, message: 'Only a host knows its bundler.' }
const INTERNALS = `/^(\\.\\.\\u002F)+(dist|${SOURCE_FOLDERS.join('|')})\\u002F/`

module.exports = ts.config(
  { ignores: ['**/dist', '**/node_modules', '**/.work'] },
  js.configs.recommended,
  { files: ['**/*.{ts,mts}'], extends: [ts.configs.recommended] },
  {
    // `require` loads the slow dependencies only when a file needs them.
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/*.{ts,mts}'],
    plugins: { local: { rules: { 'no-circles': require('./scripts/lint-circles') } } },
    rules: { 'local/no-circles': 'error' },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ['examples/**'],
    languageOptions: {
      globals: { ...globals.browser, $: 'readonly', $$: 'readonly', $ref: 'readonly', $computed: 'readonly' },
    },
  },
  mayNotImport('shared', anyBundler, otherFolders('shared')),
  ...LAYERS.map((layer, index) =>
    mayNotImport(
      `shared/${layer}`,
      anyBundler,
      otherFolders('shared'),
      higherLayers(index),
      ...(layer === 'dialects' ? [anyInput] : []),
    ),
  ),
  mayNotImport('loader', pastTheDoor(), otherFolders('shared', 'loader'), {
    group: ['rollup', 'webpack/*'],
    message: "The loader uses webpack's public API alone.",
  }),
  mayNotImport('loader/hot/browser', {
    regex: '^(?!vue$|\\./)',
    message: 'This runs in browsers, on Vue alone.',
  }),
  mayNotImport('rollup-plugin', pastTheDoor(), otherFolders('shared', 'rollup-plugin'), {
    group: ['webpack', 'webpack/*'],
  }),
  mayNotImport('jest', pastTheDoor(), anyBundler, otherFolders('shared', 'jest')),
  mayNotImport('vite', pastTheDoor(), otherFolders('shared', 'vite')),
  mayNotImport('migrate', pastTheDoor('dialects/index'), anyBundler, otherFolders('shared', 'migrate')),
  mayNotImport('ditto', { regex: '^(?!vue$|\\./)', message: 'dittoRef runs in browsers, on Vue alone.' }),
  {
    files: ['{test,bench,examples}/**'],
    ignores: ['test/units/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `CallExpression[callee.name='require'] > Literal[value=${INTERNALS}], ImportDeclaration > Literal[value=${INTERNALS}]`,
          message: "Use the package's entry points.",
        },
      ],
    },
  },
)
