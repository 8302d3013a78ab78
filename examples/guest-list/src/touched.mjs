import { dittoRef } from 'sfcloom/ditto'

/** Mirrors a form's data, with `$touched` on each field once its value has changed. The data stays plain. */
export function useTouched(original) {
  return dittoRef({
    original,
    metaKeys: ['$touched'],
    onCreated: ({ ditto }) => (ditto.$touched = false),
    onUpdated: ({ ditto }) => (ditto.$touched = true),
  })
}
