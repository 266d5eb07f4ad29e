import { GENERATION_KEY, generationPrefix, GENERATIONS } from '@zsandbox/host/mainframe';
import type { Records } from '@zsandbox/platform/records';
import { storedSnapshots } from '../snapshots/catalogue';
import { keptUntilKey } from './drafts';

/** Reads one key of each, and skips the rest. */
async function storedGenerations({ store }: Records): Promise<string[]> {
  const generations: string[] = [];
  for (let from: string | undefined; ;) {
    const [entry] = await store.range({ prefix: GENERATIONS, from, limit: 1 });
    if (!entry) return generations;
    generations.push(entry.key.slice(GENERATIONS.length).split('/', 1)[0]!);
    // '0' is the character after '/'.
    from = `${GENERATIONS}${generations.at(-1)}0`;
  }
}

async function generationsInUse(records: Records): Promise<Set<string | undefined>> {
  const snapshots = await storedSnapshots(records);
  return new Set([await records.get<string>(GENERATION_KEY), ...snapshots.map(({ generation }) => generation)]);
}

/** Once this has given true, the generation can no longer be published. */
function giveUp(records: Records, generation: string): Promise<boolean> {
  return records.transact(async (tx) => {
    if (((await tx.get<number>(keptUntilKey(generation))) ?? 0) > Date.now()) return false;
    tx.delete(keptUntilKey(generation));
    return true;
  });
}

/** Deletes replaced and half-built generations, and whatever a late request has written to one since the last sweep. */
export async function sweepGenerations(records: Records, stop: AbortSignal): Promise<void> {
  const inUse = await generationsInUse(records);
  for (const generation of await storedGenerations(records)) {
    if (stop.aborted) return;
    if (inUse.has(generation) || !(await giveUp(records, generation))) continue;
    // It may have been published since the first look.
    if (!(await generationsInUse(records)).has(generation)) await records.deleteAll(generationPrefix(generation));
  }
}
