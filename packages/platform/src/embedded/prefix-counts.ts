const MAX_PREFIXES = 10_000;

/**
 * How many keys lie under the prefixes that commits have asked about. LMDB counts by walking the keys, which would make
 * each admission slower as a pool fills. One process alone writes the store, so it can keep count as it goes.
 */
export class PrefixCounts {
  private readonly counts = new Map<string, number>();

  count(prefix: string, countStored: () => number): number {
    const count = this.counts.get(prefix) ?? countStored();
    if (this.counts.size >= MAX_PREFIXES) this.forget();
    if (prefix.endsWith('/')) this.counts.set(prefix, count);
    return count;
  }

  /** Call it before the write. `exists` is asked only if the key is under a counted prefix. */
  noteWrite(key: string, willExist: boolean, exists: () => boolean): void {
    let change: number | undefined;
    for (let slash = key.indexOf('/'); slash >= 0; slash = key.indexOf('/', slash + 1)) {
      const prefix = key.slice(0, slash + 1);
      const count = this.counts.get(prefix);
      if (count === undefined) continue;
      change ??= Number(willExist) - Number(exists());
      this.counts.set(prefix, count + change);
    }
  }

  /** For when writes that were noted did not reach the store. */
  forget(): void {
    this.counts.clear();
  }
}
