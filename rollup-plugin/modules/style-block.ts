// The ways to compile a style block. offered-style.ts and unclaimed-style.ts choose among them.
import {
  type BlockAddress,
  type Build,
  compileStyle,
  FILE_START,
  hasPreprocessor,
  type LoadedComponent,
  mapLineByLine,
  type Output,
  padToPosition,
  type Position,
  type PostcssRunner,
  preprocessStyle,
  preprocessThen,
  type Resolve,
  type SourceFile,
  type SourceMap,
  sourceOf,
  type StyleBlock,
  type StyleOutput,
  withSource,
} from '../../shared/index.js'

export const isPlainCss = (lang: string): boolean => /^(css|p(ost)?css)$/.test(lang)

interface Css {
  css: string
  map?: SourceMap
}

type Step<T> = Parameters<typeof preprocessThen<T, Output>>[2]

export class Style {
  readonly block: StyleBlock
  readonly source: SourceFile
  readonly start: Position
  readonly text: string
  /** The project's PostCSS config, which applies only if no plugin takes the style. */
  postcssConfig?: string
  /** Kept, so that the preprocessor runs once however many modules the block needs. */
  private preprocessed?: Css

  constructor(
    readonly address: BlockAddress,
    readonly loaded: LoadedComponent,
    private readonly state: { build: Build; postcss: PostcssRunner },
  ) {
    this.block = loaded.component.styles[address.index]
    this.source = sourceOf(this.block, loaded, state.build)
    this.text = this.block.src ? this.source.text : this.block.content
    this.start = this.block.src ? FILE_START : this.block.start
  }

  /** At its own lines, so that any tool's errors and maps count as the file does. */
  get padded(): string {
    return padToPosition(this.text, this.start, this.block.lang)
  }

  asWritten(): Output {
    const code = this.padded
    const wantsMap = this.state.build.settings.sourceMap
    const map = wantsMap ? withSource(mapLineByLine(code, code, FILE_START), this.source) : undefined
    return { code, map, diagnostics: [] }
  }

  /** Applies `scoped`, `module`, `v-bind()` and the option `postcssPlugins`. */
  scope({ css, map }: Css): Promise<StyleOutput> {
    const { source, start, address, loaded, block } = this
    const { scoped, module } = block
    const style = { css, map, source, start, index: address.index, id: loaded.component.id, scoped, module }
    return compileStyle(style, this.state.build)
  }

  /** The order is that of Vite and webpack: the preprocessor, the PostCSS config if it is wanted, and scoping. */
  async compile(resolve: Resolve, withConfig = false): Promise<StyleOutput> {
    const finish = (css?: Css): Promise<StyleOutput> =>
      withConfig && this.postcssConfig
        ? this.configure(css ?? { css: this.padded }, (result) => this.scope(result))
        : this.scope(css ?? { css: this.text })
    if (this.preprocessed || !hasPreprocessor(this.block.lang)) return finish(this.preprocessed)
    return this.preprocess(this.padded, resolve, (css) => finish((this.preprocessed = css)))
  }

  preprocess(
    text: string,
    resolve: Resolve,
    next: (result: Css & { imports: string[] }) => Promise<StyleOutput>,
  ): Promise<StyleOutput> {
    return this.run((task) => preprocessStyle(text, this.source.path, this.block.lang, task), next, resolve)
  }

  configure(css: Css, next: (result: Css) => Promise<StyleOutput>): Promise<StyleOutput> {
    const { source, address, postcssConfig, state } = this
    const job = { ...css, source, query: `?vue&type=style&index=${address.index}&lang.css` }
    return this.run(
      (task) => state.postcss.run(postcssConfig!, job, task),
      async ({ css, map, folders = [] }) => {
        const { dependencies: { files, missing } = { files: [], missing: [] }, ...output } = await next({
          css,
          map,
        })
        return { ...output, dependencies: { files: [...files, ...folders], missing } }
      },
    )
  }

  private async run<T>(
    step: Step<T>,
    next: (value: T) => Promise<StyleOutput>,
    resolve?: Resolve,
  ): Promise<StyleOutput> {
    const { source, start } = this
    // The errors of a config's plugins are placed by the preprocessor's map.
    const build = this.postcssConfig ? this.state.build.withSourceMaps() : this.state.build
    return preprocessThen(build, { source, start, locate: (at) => at, resolve }, step, next)
  }
}
