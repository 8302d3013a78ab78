// SEED and PROJECTS choose another run, or a longer one.
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const fc = require('fast-check')
const { FileSnapshot } = require('../../dist/shared/project/file-snapshot')
const { InputRecorder } = require('../../dist/shared/project/input-recorder')
const { TypeResolver } = require('../../dist/shared/prop-types/resolver')
const { runSteps } = require('../../dist/shared/project/steps')
const { answersOfTypeScript, projects, SPECIFIERS, writeProject } = require('./generated-projects')

const SEED = Number(process.env.SEED ?? 1)
const PROJECTS = Number(process.env.PROJECTS ?? 30)
const generated = fc.sample(projects, { seed: SEED, numRuns: PROJECTS })

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-')))
const written = generated.map((project, index) => {
  const root = path.join(folder, String(index))
  return { root, importers: writeProject(root, project) }
})
fs.mkdirSync(path.join(folder, 'node_modules'))
fs.symlinkSync(
  path.dirname(require.resolve('typescript/package.json')),
  path.join(folder, 'node_modules/typescript'),
  'junction',
)
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }))

/** One run of a bundler. Gives each answer with the record of what it came from. */
function startRun(root) {
  const snapshot = new FileSnapshot(fs, root)
  const resolver = new TypeResolver()
  const resolve = (specifier, importer) => {
    const inputs = new InputRecorder(snapshot)
    return { file: resolver.resolve(specifier, importer, inputs), record: inputs.toRecord() }
  }
  return { snapshot, resolve }
}

describe(`the search for a type's file (seed ${SEED})`, () => {
  test('finds the file that ts.resolveModuleName finds', () => {
    const answers = written.flatMap(({ root, importers }) => {
      const { resolve } = startRun(root)
      return importers.flatMap(([importer, tsconfig]) =>
        answersOfTypeScript(importer, tsconfig).map(([specifier, wanted]) => ({
          importer,
          specifier,
          wanted,
          found: resolve(specifier, importer).file,
        })),
      )
    })
    expect(answers.length).toBeGreaterThan(PROJECTS * 20)
    expect(answers.filter(({ wanted, found }) => wanted !== found)).toEqual([])
  }, 600_000)

  test('records all that could change an answer', async () => {
    const counts = { changed: 0, kept: 0 }
    for (const [index, project] of generated.slice(0, PROJECTS / 3).entries()) {
      const root = path.join(folder, `edited-${index}`)
      const questions = writeProject(root, project).flatMap(([importer]) =>
        SPECIFIERS.map((specifier) => [specifier, importer]),
      )
      let run = startRun(root)
      let before = questions.map((question) => run.resolve(...question))
      for (const edit of editsFrom(written[index + 1].root, root)) {
        edit()
        run = startRun(root)
        const after = questions.map((question) => run.resolve(...question))
        for (const [at, { file, record }] of before.entries()) {
          const holds = await runSteps(new InputRecorder(run.snapshot).stillHolds(record))
          if (holds) expect([...questions[at], file]).toEqual([...questions[at], after[at].file])
          counts.kept += holds
          counts.changed += file !== after[at].file
        }
        before = after
      }
    }
    expect(Math.min(counts.changed, counts.kept)).toBeGreaterThan(PROJECTS)
  }, 600_000)
})

/** Each adds some of another project's files, deletes some, or takes over one of its JSON files. */
function editsFrom(other, root) {
  const filesIn = (each) =>
    fs.readdirSync(each, { recursive: true }).filter((name) => /\.(json|\w*ts)$/.test(name))
  const pick = (names, numRuns) => fc.sample(fc.constantFrom(...names.sort()), { seed: SEED, numRuns })
  const copy = (name) => fs.cpSync(path.join(other, name), path.join(root, name))
  const isJson = (name) => name.endsWith('.json')
  return [
    () =>
      pick(
        filesIn(other).filter((name) => !isJson(name)),
        20,
      ).forEach(copy),
    () => pick(filesIn(root), 20).forEach((name) => fs.rmSync(path.join(root, name), { force: true })),
    ...pick(filesIn(other).filter(isJson), 3).map((name) => () => copy(name)),
  ]
}
