import { isUtf8 } from 'node:buffer'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

export interface Decoded {
  /** Without the byte-order mark. Line ends are as they were saved. */
  text: string
  encoding: Encoding
  hasByteOrderMark: boolean
  /** Set when the bytes are not valid: `text` then has a replacement character at `offset`. */
  invalid?: { message: string; offset: number }
}

const BYTE_ORDER_MARK = '\uFEFF'

export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const encoding = detectEncoding(buffer)
  const whole = encoding === 'utf-8' ? buffer.toString() : fromUtf16(buffer, encoding)
  const text = withoutByteOrderMark(whole)
  const decoded = { text, encoding, hasByteOrderMark: text.length < whole.length }
  const bad = encoding === 'utf-8' ? firstInvalidUtf8(buffer) : firstInvalidUtf16(whole, buffer.length)
  if (bad === undefined) return decoded
  const message =
    `This file is not valid ${encoding === 'utf-8' ? 'UTF-8' : 'UTF-8 or UTF-16'}. ` +
    'It may be in an encoding such as Latin-1 or GBK: save it as UTF-8.'
  return { ...decoded, invalid: { message, offset: bad - (whole.length - text.length) } }
}

/** The bytes of `text`, saved as the decoded file was. */
export function encode(text: string, like: Decoded): Uint8Array {
  const whole = like.hasByteOrderMark ? BYTE_ORDER_MARK + text : text
  if (like.encoding === 'utf-8') return Buffer.from(whole)
  const bytes = Buffer.from(whole, 'utf16le')
  return like.encoding === 'utf-16be' ? bytes.swap16() : bytes
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text
}

export function withUnixLineEnds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}

function detectEncoding([first, second]: Buffer): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  // Source starts with an ASCII character, so without a mark UTF-16 shows by that character's zero byte.
  if (first && second === 0) return 'utf-16le'
  if (first === 0 && second) return 'utf-16be'
  return 'utf-8'
}

function fromUtf16(buffer: Buffer, encoding: Encoding): string {
  const pairs = buffer.subarray(0, buffer.length - (buffer.length % 2))
  return (encoding === 'utf-16be' ? Buffer.from(pairs).swap16() : pairs).toString('utf16le')
}

function firstInvalidUtf8(buffer: Buffer): number | undefined {
  if (isUtf8(buffer)) return undefined
  // The file may hold replacement characters of its own, so look for the first byte that does not come back.
  const again = Buffer.from(buffer.toString())
  let valid = 0
  while (valid < buffer.length && buffer[valid] === again[valid]) valid++
  while (valid > 0 && !isUtf8(buffer.subarray(0, valid))) valid--
  return buffer.toString('utf8', 0, valid).length
}

function firstInvalidUtf16(text: string, byteLength: number): number | undefined {
  // A zero is what UTF-32 and binary files look like when they are read as UTF-16.
  const index = text.search(/[\0\p{Surrogate}]/u)
  if (index >= 0) return index
  return byteLength % 2 ? text.length : undefined
}
