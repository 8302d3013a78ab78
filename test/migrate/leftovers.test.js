const { project } = require('./project')

test.each([
  ['env.d.ts', '// Types.\n/// <reference types="vue/macros-global" />\n', 'Remove it'],
  ['attrs.js', "// Attributes.\nimport { useContext } from 'vue'\n", 'useAttrs()'],
])('what has to be changed by hand in %s is named', (name, text, advice) => {
  const { migrate, read } = project({ [name]: text })
  const { status, stderr } = migrate(['--write'])
  expect(stderr).toContain(`${name}:2:1: warning:`)
  expect(stderr).toContain(advice)
  expect([status, read(name)]).toEqual([0, text])
  expect(migrate(['--only', 'ref-labels']).stderr).not.toContain('warning')
})
