const fc = require('fast-check')
const vue = require('vue')
const { babelParse } = require('vue/compiler-sfc')
const { transform } = require('sfcloom/reactivity-transform')

// Few names, so that they shadow each other all the time. `ref` is among them because the output needs it.
const name = fc.constantFrom('a', 'b', 'c', 'ref')
const number = fc.integer({ min: 0, max: 9 }).map(String)
const code = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values))
const depth = { maxDepth: 4, depthIdentifier: 'program' }

const { body } = fc.letrec((tie) => {
  const [value, statement, body] = [tie('value'), tie('statement'), tie('body')]
  const initial = fc.oneof({ arbitrary: code`$ref(${value})`, weight: 3 }, value)
  return {
    value: fc.oneof(
      depth,
      fc.oneof(name, name, number),
      code`(${value} + ${value})`,
      code`(${name} ${fc.constantFrom('=', '+=', '||=', '??=')} ${value})`,
      code`${name}++`,
      code`Object.values({ ${name} })[0]`,
      code`((${name}, x = ${value}) => x + ${value})(${value})`,
      code`(function (x = ${value}) { ${body}\nreturn x + ${value} })()`,
      code`(({ ${name} = ${value} }) => ${value})({})`,
      code`new (class { ${name} = ${value}; get x() { return ${value} } })().x`,
    ),
    statement: fc.oneof(
      depth,
      code`log(${value})`,
      code`${fc.constantFrom('let', 'var')} ${name} = ${initial}`,
      code`var ${name} = ${initial}, { ${name} } = { a: 1, b: 2 }`,
      code`{ let ${name} = $ref(${number})\n${body} }`,
      code`later.push(() => ${value})`,
      code`;[${name}, ${name} = ${value}] = [${value}]`,
      code`;({ ${name}, x: ${name} } = { a: ${value}, x: 1 })`,
      code`if (${value} % 2) { ${body} } else { ${statement} }`,
      code`for (${fc.constantFrom('', 'let ', 'var ')}${name} of [1, 2]) { ${body} }`,
      name.chain(
        (i) => code`for (let ${fc.constant(i)} = $ref(0), n = 0; n++ < 2; ${fc.constant(i)}++) { ${body} }`,
      ),
      code`try { throw ${value} } catch (${name}) { ${body} }`,
      code`switch (${value} % 2) { case 0: ${statement}\ndefault: ${statement} }`,
      code`{ log(f())\nfunction f() { ${body}\nreturn ${value} } }`,
      code`{ class K { static { ${body} } } }`,
      code`{ let g = $ref(function () { log(this, ${value}) })\ng() }`,
    ),
    body: fc.array(statement, { minLength: 1, maxLength: 4 }).map((lines) => lines.join('\n')),
  }
})

const program = code`let a = $ref(1), b = $ref(2), c = 3, ref = $ref(4)\n;(() => { ${body} })()\nlog(a, b, c, ref)`

/** What the program logs, what its closures see afterwards, or the kind of error that ends it. */
function trace(source) {
  const seen = []
  const later = []
  const script = source.replace(
    /^import (\{.*\}) from .*/,
    (_, list) => `const ${list.replace(/ as /g, ': ')} = vue;`,
  )
  const run = new Function('vue', '$ref', 'log', 'later', `'use strict';${script}`)
  try {
    run(
      vue,
      (value) => value,
      (...values) => seen.push(values),
      later,
    )
    for (const closure of later.slice()) seen.push(closure())
  } catch (error) {
    // Assigning before a `let` throws either way, but `a.value = f()` does so before it calls `f`.
    return error.name
  }
  return seen
}

function parses(source) {
  try {
    return !!babelParse(source, { sourceType: 'module' })
  } catch {
    return false
  }
}

test('any program gives what it gives with $ref erased', () => {
  const law = (source) => {
    fc.pre(parses(source))
    expect(trace(transform(source).code)).toEqual(trace(source))
  }
  fc.assert(fc.property(program, law), { seed: 182222, numRuns: 1500 })
})
