import { shouldTransform, transform, transformAST } from './reactivity-transform.js'

export type { TransformASTResult, TransformOptions, TransformResult } from './reactivity-transform.js'
export { shouldTransform, transform, transformAST }
export default { shouldTransform, transform, transformAST }
