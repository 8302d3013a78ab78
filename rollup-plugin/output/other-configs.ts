import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle } from 'rollup'
import { say, SetupError } from '../../shared/index.js'
import { hashText } from '../../shared/source/index.js'
import { outputFolder } from './keep-sources.js'

/** Who wrote a file, and from which sources. */
interface Claim {
  entries: string
  script: string
  isProduction: boolean
  sources: string[]
  hash: string
}

/** The files that this process has written, by path. The configs of one command know nothing else of each other. */
const claims = new Map<string, Claim>()

/** Keeps an output from writing over the styles or assets of another config. */
export class OtherConfigs {
  private readonly folder: string
  private readonly own: Omit<Claim, 'sources' | 'hash'>

  constructor(output: NormalizedOutputOptions, bundle: OutputBundle, isProduction: boolean) {
    const entries = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' && file.isEntry ? file : [],
    )
    this.folder = outputFolder(output)
    this.own = {
      entries: entries
        .map(({ facadeModuleId }) => facadeModuleId)
        .sort()
        .join(),
      script: path.join(this.folder, entries[0]?.fileName ?? ''),
      isProduction,
    }
  }

  /** Whether a file of these sources lacks some that another config has put under this name. */
  wouldLose(name: string, sources: string[]): boolean {
    const other = this.claimOn(name)
    return Boolean(
      other && other.entries !== this.own.entries && other.sources.some((each) => !sources.includes(each)),
    )
  }

  claim(name: string, content: string | Buffer, sources: string[]): void {
    const other = this.claimOn(name)
    // Scope ids differ between production and development.
    const hasOtherIds =
      other?.isProduction === !this.own.isProduction && sources.length > 0 && content.includes('[data-v-')
    const file = path.join(this.folder, name)
    const hash = hashText(content.toString('latin1'))
    if (other?.hash !== hash && (hasOtherIds || this.wouldLose(name, sources)))
      throw new SetupError(say.outputConflict.otherConfig(file, other!.script, this.own.script))
    claims.set(file, { ...this.own, sources, hash })
  }

  private claimOn(name: string): Claim | undefined {
    const claim = claims.get(path.join(this.folder, name))
    return claim?.script === this.own.script ? undefined : claim
  }
}
