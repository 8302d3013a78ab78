// SEED and CONFIGS choose another run, or a longer one.
const fs = require('node:fs')
const path = require('node:path')
const fc = require('fast-check')
const ts = require('typescript')
const { FileSnapshot } = require('../../dist/shared/project/file-snapshot')
const { InputRecorder } = require('../../dist/shared/project/input-recorder')
const { Tsconfigs } = require('../../dist/shared/prop-types/tsconfig')
const { Project } = require('../harness/project')

const FOLDERS = ['src', '(shop)', '[id]', '{a,b}', '!x', 'a+', '.hid', 'v1.0', 'node_modules', 'é']
const NAMES = ['a.ts', 'B.vue', '.c.ts', '[d].vue']
const paths = ['', ...new Set(FOLDERS.flatMap((each) => [each, `src/${each}`, `${each}/src`]))]
const files = paths.flatMap((folder) => NAMES.map((name) => path.join(folder, name)))

const pattern = fc
  .tuple(
    fc.array(fc.constantFrom(...FOLDERS, 'src', '*', '**', 's?c', '.*', '(*)'), { maxLength: 2 }),
    fc.constantFrom('', '**/*', '*', '*.ts', '**/*.vue', '?.*', ...NAMES),
  )
  .map(([folders, last]) => path.join('.', ...folders, last))
  // TypeScript refuses such a pattern.
  .filter((each) => !each.endsWith('**'))
const config = fc.record({
  include: fc.array(pattern, { minLength: 1, maxLength: 3 }),
  exclude: fc.array(pattern, { maxLength: 2 }),
})

test('a referenced tsconfig covers the files that TypeScript lists for it', () => {
  const project = new Project(
    {
      ...Object.fromEntries(files.map((name) => [name, ''])),
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }] }',
    },
    'my (app)',
  )
  const vue = [{ extension: 'vue', isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }]
  let covered = 0
  const property = fc.property(config, (json) => {
    project.write({ 'app.json': JSON.stringify(json) })
    const { fileNames } = ts.parseJsonConfigFileContent(json, ts.sys, project.root, {}, undefined, [], vue)
    const [tsconfigs, inputs] = [new Tsconfigs(), new InputRecorder(new FileSnapshot(fs, project.root))]
    const own = files
      .map((name) => project.path(name))
      .filter((file) => tsconfigs.projectOf(file, inputs).file.endsWith('app.json'))
    expect(own.sort()).toEqual(fileNames.sort())
    covered += own.length
  })
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.CONFIGS ?? 150) })
  expect(covered).toBeGreaterThan(150)
})
