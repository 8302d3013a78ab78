// The part of Jest's transformer API that is the same from Jest 27 on.

export interface ProjectConfig {
  rootDir: string
  cwd: string
  cache: boolean
  cacheDirectory: string
  globals: Record<string, unknown>
  moduleDirectories: string[]
  moduleFileExtensions: string[]
  moduleNameMapper: [pattern: string, targets: string | string[]][]
  modulePaths?: string[]
  transform: [pattern: string, file: string, config?: unknown][]
}

export interface JestCall {
  config: ProjectConfig
  configString: string
  /** Jest makes a new one for each test file. */
  cacheFS: Map<string, string>
  instrument: boolean
  /** Absent when Jest asks about a file that no test loaded. */
  coverageProvider?: 'babel' | 'v8'
  supportsStaticESM: boolean
  transformerConfig?: unknown
}

export interface Transformed {
  code: string
  map?: object | string | null
}

export type Method<Result> = (code: string, file: string, options: JestCall) => Result

export interface Transformer<Result = Transformed | string> {
  canInstrument?: boolean
  process: Method<Result>
  processAsync?: Method<Promise<Result>>
  getCacheKey?: Method<string>
  getCacheKeyAsync?: Method<Promise<string>>
}
