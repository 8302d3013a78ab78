const fc = require('fast-check')
const { babelParse, parse } = require('@vue/compiler-sfc')
const { rewriteComponent, rewriteScript } = require('../../dist/shared/dialects')
const { DIALECTS } = require('../../dist/shared/dialects/contract')
const { components, programs } = require('../dialects/cases')

const FRAGMENTS = [
  ...['\n', '\r\n', ' ', ';', ',', '(', ')', '{', '}', '[', ']', '`', '"', '!', '...', '/* c */', '// c\n'],
  ...['export ', 'ref: ', 'var ', 'await ', ' as any', ' = 1', '$$(a)', '$ref(a)', '$(a)', 'useContext()'],
]
const tokensOf = (source) => source.match(/[\w$]+|[^]/g)

/** Deletes, inserts, replaces and copies tokens and lines. */
function mutate(source, changes) {
  return changes.reduce((text, [kind, at, from]) => {
    const parts = kind >= 4 ? text.split(/(?<=\n|; )/) : tokensOf(text)
    const other = kind === 1 ? FRAGMENTS[from % FRAGMENTS.length] : parts[from % parts.length]
    const isRemoval = kind === 0 || kind === 4
    parts.splice(at % parts.length, isRemoval || kind === 2 ? 1 : 0, isRemoval ? ' ' : other)
    return parts.join('')
  }, source)
}

const position = fc.noBias(fc.nat(9999))
const changes = fc.array(fc.tuple(fc.nat(5), position, position), {
  minLength: 1,
  maxLength: 3,
  size: 'xsmall',
})
const runs = { seed: 182, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) }

function parseScript(code, lang) {
  const plugins = ['decorators-legacy', lang === 'ts' ? 'typescript' : 'jsx']
  babelParse(code, { sourceType: 'module', allowUndeclaredExports: true, plugins })
}

function parseComponent(code) {
  const { descriptor, errors } = parse(code, {
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false },
  })
  expect(errors.filter(({ loc }) => loc)).toEqual([])
  for (const block of [descriptor.script, descriptor.scriptSetup])
    if (block) parseScript(block.content, block.lang)
}

function succeeds(action) {
  try {
    action()
    return true
  } catch {
    return false
  }
}

function expectParsedOrLocated(source, { code, problems }, check) {
  for (const { offset } of problems) expect(offset >= 0 && offset <= source.length).toBe(true)
  if (problems.some(({ severity }) => severity === 'error')) expect(code).toBe(source)
  // A block that no dialect had to read may have been broken from the start.
  else if (succeeds(() => check(source))) expect(() => check(code)).not.toThrow()
}

test('a damaged component gives a result that parses, or a located error', () => {
  const damaged = fc
    .tuple(fc.constantFrom(...components), changes)
    .map(([[, source], list]) => mutate(source, list))
  const property = fc.property(damaged, fc.constantFrom('build', 'migration'), (source, purpose) => {
    const result = rewriteComponent(source, { filename: 'App.vue', dialects: DIALECTS, purpose })
    expectParsedOrLocated(source, result, parseComponent)
  })
  fc.assert(property, runs)
})

test('a damaged script gives a result that parses, or a located error', () => {
  const damaged = fc
    .tuple(fc.constantFrom(...programs), changes)
    .map(([[name, source], list]) => [name, mutate(source, list)])
  const property = fc.property(damaged, ([filename, source]) => {
    const result = rewriteScript(source, { filename, dialects: DIALECTS, purpose: 'build' })
    expectParsedOrLocated(source, result, (code) => parseScript(code, filename.split('.').pop()))
  })
  fc.assert(property, runs)
})
