import { coded } from '../message.js'

export const skippedPath = coded('skipped-path', 'warning', {
  installed: 'Skipped, as installed packages always are.',
})
