const fc = require('fast-check')
const { decode, encode } = require('../../dist/shared/source/decode')

const SEEDED = { seed: 7, numRuns: 1000 }
const SAMPLE = '<template>\r\n<p>é 中 😀 \uFFFD</p>\n</template>'
const savedAs = fc.constantFrom(
  { encoding: 'utf-8', hasByteOrderMark: false },
  ...['utf-8', 'utf-16le', 'utf-16be'].map((encoding) => ({ encoding, hasByteOrderMark: true })),
)

test('text comes back from every encoding', () => {
  fc.assert(
    fc.property(savedAs, fc.string({ unit: 'grapheme' }), (like, more) => {
      expect(decode(encode(SAMPLE + more, like))).toEqual({ ...like, text: SAMPLE + more })
    }),
    SEEDED,
  )
})

test('damaged bytes either decode without loss, or get a place', () => {
  const edits = fc.array(fc.tuple(fc.nat(90), fc.nat(2), fc.uint8Array({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  })
  fc.assert(
    fc.property(savedAs, edits, (like, changes) => {
      const bytes = [...encode(SAMPLE, like)]
      for (const [at, removed, added] of changes) bytes.splice(at, removed, ...added)
      const decoded = decode(Uint8Array.from(bytes))
      if (decoded.invalidAt === undefined)
        return void expect([...encode(decoded.text, decoded)]).toEqual(bytes)
      const before = encode(decoded.text.slice(0, decoded.invalidAt), decoded)
      expect([...before]).toEqual(bytes.slice(0, before.length))
    }),
    SEEDED,
  )
})

test.each(['utf-16le', 'utf-16be'])('%s with no byte-order mark is refused', (encoding) => {
  expect(decode(encode('.a { top: 0 }', { encoding })).invalidAt).toBe(0)
})
