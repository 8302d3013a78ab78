/**
 * - `fumble`: two letters changed places, or one was typed twice. That hardly ever gives another word.
 * - `length` and `letter`: inside a word, a letter is missing or added, or is a wrong one.
 * - `edge`: the same at a word's edge, where one letter also parts `route` from `router`, and `Date` from `Data`.
 */
type Slip = 'fumble' | 'length' | 'letter' | 'edge'

const SHORTEST = 4
const INSIDE_A_WORD = /^[a-zA-Z][a-z]{2}$/

/** The one slip of the fingers that would turn `meant` into `written`, if there is one. */
export function slipBetween(written: string, meant: string): Slip | undefined {
  if (Math.abs(written.length - meant.length) > 1 || written === meant) return undefined
  let at = 0
  while (written[at] === meant[at]) at++
  const isInside = (name: string): boolean => at > 0 && INSIDE_A_WORD.test(name.slice(at - 1, at + 2))

  if (written.length !== meant.length) {
    const [longer, shorter] = written.length > meant.length ? [written, meant] : [meant, written]
    if (longer.slice(at + 1) !== shorter.slice(at)) return undefined
    if (longer === written && /^([a-z])\1/.test(written.slice(at - 1, at + 1))) return 'fumble'
    return isInside(longer) ? 'length' : 'edge'
  }
  if (written.slice(at + 2) !== meant.slice(at + 2)) return undefined
  const [pair, other] = [written, meant].map((name) => name.slice(at, at + 2))
  if (pair[1] !== other[1])
    return /^[a-z]{2}$/i.test(pair) && pair === other[1] + other[0] ? 'fumble' : undefined
  const isCase = at > 0 && pair.toLowerCase() === other.toLowerCase()
  return isCase || (isInside(written) && isInside(meant)) ? 'letter' : 'edge'
}

/**
 * The name that was surely meant, though the written one may come from somewhere that cannot be seen. A slip that
 * can give another word counts only if nothing uses the declared name. A missing or added letter seldom does, so it
 * needs that proof only where the caller has grounds to think that the written name is real.
 */
export function surelyMeant(
  written: string,
  declared: readonly string[],
  isUnused: (name: string) => boolean,
  mayBeReal: () => boolean,
): string | undefined {
  return declared.find((name) => {
    if (name.length < SHORTEST || name.length > written.length + 1 || name.length < written.length - 1)
      return false
    const slip = slipBetween(written, name)
    if (!slip || slip === 'edge') return false
    return (
      slip === 'fumble' || (slip === 'length' && written.length >= SHORTEST && !mayBeReal()) || isUnused(name)
    )
  })
}
