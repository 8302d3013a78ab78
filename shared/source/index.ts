// The core's small door, for a host's own work with texts, paths, queries and source maps. Nothing here knows Vue.
export { decode, type Decoded, encode, withoutByteOrderMark } from './decode.js'
export { foldersUpFrom, isInside, relativePath, withForwardSlashes } from './paths.js'
export { type Parameter, passedOn, readQuery, writeQuery } from './queries.js'
export { hashText, type Position, SourceFile } from './source-file.js'
export {
  compose,
  concatenate,
  decodeMappings,
  encodeMappings,
  FILE_START,
  type SourceMap,
  tracer,
  withSource,
} from './source-maps.js'
