import fs from 'node:fs'
import { decode } from '../../shared/source/index.js'

export const MAX_MEGABYTES = 16

/** For a file that is only consulted. One that is missing, unreadable or too large has no text. */
export function readText(file: string): string {
  try {
    const stats = fs.statSync(file)
    return stats.isFile() && stats.size <= MAX_MEGABYTES * 2 ** 20 ? decode(fs.readFileSync(file)).text : ''
  } catch {
    return ''
  }
}
