import { coded } from '../message.js'

export const cannotRewrite = coded('cannot-rewrite', 'error', {
  tooDeep: 'This file is nested too deeply to be rewritten. Split up its deepest expression.',
})
