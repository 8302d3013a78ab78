const js = require('@eslint/js')
const globals = require('globals')
const ts = require('typescript-eslint')

const BUNDLERS = ['webpack', 'webpack/*', 'rollup', 'rollup/*', '@rspack/*', 'rolldown', 'loader-utils']
const SOURCE_FOLDERS = ['shared', 'loader', 'rollup-plugin', 'migrate', 'ditto']

const otherFolders = (...allowed) => ({
  regex: `^(\\.\\./)+(${SOURCE_FOLDERS.filter((folder) => !allowed.includes(folder)).join('|')})(/|$)`,
  message: 'This folder may not depend on that one: see docs/how-it-works.md.',
})
const mayNotImport = (folder, ...patterns) => ({
  files: [`${folder}/**/*.{ts,mts}`],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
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
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ['examples/**'],
    languageOptions: {
      globals: { ...globals.browser, $: 'readonly', $$: 'readonly', $ref: 'readonly', $computed: 'readonly' },
    },
  },
  mayNotImport('shared', anyBundler, otherFolders('shared')),
  mayNotImport('shared/dialects', anyBundler, otherFolders(), {
    regex: '^(node:)?(fs|child_process|worker_threads)|^(\\.\\./)+(build|component|cache|types/)',
    message: 'A dialect is a pure function of the text.',
  }),
  mayNotImport('loader', otherFolders('shared', 'loader'), {
    group: ['rollup', 'webpack/*'],
    message: "The loader uses webpack's public API alone.",
  }),
  mayNotImport('rollup-plugin', otherFolders('shared', 'rollup-plugin'), { group: ['webpack', 'webpack/*'] }),
  mayNotImport('migrate', anyBundler, otherFolders('shared', 'migrate')),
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
