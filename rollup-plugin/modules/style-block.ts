import {
  type Build,
  compileStyle,
  FILE_START,
  hasErrors,
  hasPreprocessor,
  type LoadedComponent,
  mapLineByLine,
  type Output,
  padToPosition,
  preprocessStyle,
  preprocessThen,
  Report,
  type Resolve,
  sourceOf,
  type StyleBlock,
  type StyleOutput,
  withSource,
} from '../../shared/index.js'

/** CSS is valid in these too, so a plugin for the language can take a block that has been compiled. */
const SUPERSETS_OF_CSS = ['scss', 'less']

/** What can bring selectors that are not in the text: imports, mixins, interpolation and `&-suffix`. */
const MAKES_SELECTORS =
  /@(use(?!\s*["']sass:)|forward|import|include|extend|at-root)\b|[#@]\{[^;{}]*\}[^;{}]*\{|&[\w-]|(?<=[;{}]\s*|^\s*)[.#][\w-][^;{}:]*(\([^{}]*\))?\s*[;}]/

const withoutComments = (text: string): string =>
  text.replace(/\/\*[^]*?\*\/|(?<![:\w])\/\/.*/g, (comment) => ' '.repeat(comment.length))

export const isPlainCss = (lang: string): boolean => /^(css|p(ost)?css)$/.test(lang)

function needsCompiling(block: StyleBlock, { options }: Build): boolean {
  return block.needsId || Boolean(block.module || options.postcssPlugins?.length || options.postcssOptions)
}

/** The language under which other plugins are offered a block first. */
export function offeredLanguage(block: StyleBlock, { component }: LoadedComponent, build: Build): string {
  const { preprocessStyles } = build.options
  if (!hasPreprocessor(block.lang)) return block.lang
  if (preprocessStyles || component.isCustomElement) return 'css'
  return SUPERSETS_OF_CSS.includes(block.lang) || !needsCompiling(block, build) ? block.lang : 'css'
}

/** What a block in Sass, Less or Stylus would fail with, if no plugin took it. */
export async function errorsOfOfferedStyles(
  loaded: LoadedComponent,
  build: Build,
  resolve: Resolve,
): Promise<Output[]> {
  const { styles } = loaded.component
  const isOffered = (block: StyleBlock): boolean =>
    build.options.preprocessStyles !== false &&
    hasPreprocessor(offeredLanguage(block, loaded, build)) &&
    Boolean(block.src || !block.attrs.src)
  const outputs = await Promise.all(
    styles.flatMap((block, index) =>
      isOffered(block) ? styleModule(index, 'css', loaded, build, resolve) : [],
    ),
  )
  return outputs.filter(({ diagnostics }) => hasErrors(diagnostics))
}

/**
 * Whether a plugin that changed an offered block made CSS of it, or only replaced a word. Compiling twice is no
 * way out, since Less and Stylus change plain CSS. A compiler leaves none of its syntax, and lays the text out anew.
 */
export function wasCompiled(edited: string, offered: string): boolean {
  const layoutOf = (text: string): string => `${text.search(/\S/)} ${text.split('\n').length}`
  const bare = edited.replace(/\/\*[^]*?\*\/|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|url\([^)]*\)/g, '')
  const hasOwnSyntax = /\$[\w-]|\/\/|[#@]\{|@(use|include|mixin|extend)\b|:[^;{}]*@\w|\(\);/.test(bare)
  return !hasOwnSyntax && (bare.includes('{') || !bare.trim()) && layoutOf(edited) !== layoutOf(offered)
}

/** Compiles an offered block that another plugin has edited. */
export async function compileEdited(
  code: string,
  index: number,
  loaded: LoadedComponent,
  build: Build,
  resolve: Resolve,
): Promise<Output> {
  const block = loaded.component.styles[index]
  const source = sourceOf(block, loaded, build)
  return preprocessThen(
    build,
    { source, start: block.src ? FILE_START : block.start, locate: (position) => position, resolve },
    (task) => preprocessStyle(code, source.path, block.lang, task),
    async ({ css }) => ({ code: css, diagnostics: [] }),
  )
}

/** A style block in `lang`, which is `css` or its own. */
export async function styleModule(
  index: number,
  lang: string,
  loaded: LoadedComponent,
  build: Build,
  resolve: Resolve,
): Promise<StyleOutput & { isCompiled?: boolean }> {
  const { component } = loaded
  const block = component.styles[index]
  const source = sourceOf(block, loaded, build)
  const [text, start] = block.src ? [source.text, FILE_START] : [block.content, block.start]
  const style = { source, start, index, id: component.id, scoped: block.scoped, module: block.module }
  if (isPlainCss(block.lang)) return compileStyle({ ...style, css: text }, build)

  const padded = (): string => padToPosition(text, start, block.lang)
  if (lang !== 'css' && !needsCompiling(block, build)) {
    const code = padded()
    const map = build.settings.sourceMap
      ? withSource(mapLineByLine(code, code, FILE_START), source)
      : undefined
    return { code, map, diagnostics: [] }
  }
  const asWritten = async (reason: string): Promise<StyleOutput> => {
    const result = await compileStyle({ ...style, css: text }, build)
    const hidden = block.scoped || block.module ? withoutComments(text).search(MAKES_SELECTORS) : -1
    if (hidden < 0 || !hasPreprocessor(block.lang)) return result
    const report = new Report(build.settings.root)
    const message = `The rules that come of this will not be ${block.scoped ? 'scoped' : 'part of the module'}, since the block goes to the CSS plugin before it is compiled. ${reason}`
    report.add('warning', message, source, source.positionAt(source.offsetAt(start) + hidden))
    return { ...result, diagnostics: [...result.diagnostics, ...report.diagnostics] }
  }
  if (!hasPreprocessor(block.lang) || (lang !== 'css' && build.options.preprocessStyles === false))
    return asWritten('Remove `preprocessStyles: false`.')

  const output = await preprocessThen(
    build,
    { source, start, locate: (position) => position, resolve },
    (task) => preprocessStyle(padded(), source.path, block.lang, task),
    ({ css, map }) => compileStyle({ ...style, css, map }, build),
  )
  if (lang === 'css' || !hasErrors(output.diagnostics)) return { ...output, isCompiled: true }
  // The user's CSS plugin may have the variables or the importers that were missing here. If no plugin takes
  // the block, it is compiled again as `css`, and the error is reported then.
  const failure = output.diagnostics.find(({ severity }) => severity === 'error')!
  const fallback = await asWritten(
    `Give \`preprocessOptions\` what it needs to compile here: ${failure.message}`,
  )
  return hasErrors(fallback.diagnostics) ? output : { ...fallback, dependencies: output.dependencies }
}
