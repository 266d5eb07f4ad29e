import { setImmediate as endOfTurn } from 'node:timers/promises';

/** Past this many keys a batch goes on its way, so that no one read holds the store for long. */
const FULL_BATCH = 2000;

interface Batch {
  positions: Map<string, number>;
  values: Promise<(string | null | undefined)[]>;
}

/**
 * Joins the reads of one turn of the event loop into one. Concurrent requests mostly want the same keys, such
 * as the clock and the directories near the root. Each still gets values from after it asked, all of one instant.
 */
export class ReadBatcher {
  private open: Batch | undefined;

  constructor(private readonly fetch: (keys: string[]) => Promise<(string | null | undefined)[]>) {}

  async read(keys: string[]): Promise<(string | undefined)[]> {
    if (keys.length === 0) return [];
    if (!this.open || this.open.positions.size >= FULL_BATCH) this.open = this.startBatch();
    const { positions, values } = this.open;
    for (const key of keys) if (!positions.has(key)) positions.set(key, positions.size);
    const fetched = await values;
    return keys.map((key) => fetched[positions.get(key)!] ?? undefined);
  }

  private startBatch(): Batch {
    const positions = new Map<string, number>();
    const values = endOfTurn().then(() => {
      if (this.open?.positions === positions) this.open = undefined;
      return this.fetch([...positions.keys()]);
    });
    return { positions, values };
  }
}
