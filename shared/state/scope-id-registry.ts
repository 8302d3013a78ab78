/** Notices two components of one build whose scoped styles would reach each other. */
export class ScopeIdRegistry {
  private readonly fileById = new Map<string, string>()
  private readonly idByFile = new Map<string, string>()

  /** Returns the other file that has this id, if there is one. */
  claim(id: string, file: string): string | undefined {
    this.release(file)
    const holder = this.fileById.get(id)
    if (holder) return holder
    this.fileById.set(id, file)
    this.idByFile.set(file, id)
  }

  release(file: string): void {
    const id = this.idByFile.get(file)
    if (id) this.fileById.delete(id)
    this.idByFile.delete(file)
  }
}
