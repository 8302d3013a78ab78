export interface Decoded {
  /** Without the byte-order mark. Line ends are as they were saved. */
  text: string
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be'
  hasByteOrderMark: boolean
  /** Where `text` stops being valid, if it does. */
  invalidAt?: number
}

const BYTE_ORDER_MARK = '\uFEFF'

/** A byte-order mark decides, and without one the bytes are UTF-8. */
export function decode(bytes: Uint8Array): Decoded {
  const mark = (bytes[0] << 8) | bytes[1]
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8'
  const hasByteOrderMark = encoding !== 'utf-8' || (mark === 0xefbb && bytes[2] === 0xbf)
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    // UTF-16 with no mark passes for UTF-8 with zeros in it, which no source starts with.
    return { text, encoding, hasByteOrderMark, invalidAt: /^.?\0/s.test(text) ? 0 : undefined }
  } catch {
    const text = new TextDecoder(encoding).decode(bytes)
    return { text, encoding, hasByteOrderMark, invalidAt: text.indexOf('\uFFFD') }
  }
}

/** The bytes of `text`, saved as the decoded file was. */
export function encode(text: string, like: Decoded): Uint8Array {
  const whole = like.hasByteOrderMark ? BYTE_ORDER_MARK + text : text
  const bytes = Buffer.from(whole, like.encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return like.encoding === 'utf-16be' ? bytes.swap16() : bytes
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text
}

export function withUnixLineEnds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}
