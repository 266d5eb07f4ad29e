import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { systemSession } from '@zsandbox/host/mainframe';
import type { Records } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';
import { keyAfter, type Entry, type StoreReader } from '@zsandbox/platform/store';
import { contentsIn } from './record-contents';

const BATCH_RECORDS = 500;
const BATCH_BYTES = 1024 * 1024;

/** What a snapshot keeps of a generation, in the order of the keys. */
export async function* dataRecords(
  platform: Platform,
  generation: string,
  store: StoreReader = platform.records.store,
): AsyncGenerator<Entry<unknown>> {
  const { prefix } = systemSession(platform, generation).data;
  for (let from: string | undefined; ; await yieldToOthers()) {
    const page = await store.range({ prefix, from, limit: BATCH_RECORDS });
    for (const { key, value } of page) yield { key: key.slice(prefix.length), value: JSON.parse(value) };
    if (page.length < BATCH_RECORDS) return;
    from = keyAfter(page.at(-1)!.key);
  }
}

/** Fills a draft generation in batches, and measures it. */
export class RecordWriter {
  bytes = 0;
  private readonly data: Records;
  private readonly blobs = new Set<string>();
  private batch: Entry<unknown>[] = [];
  private batchBytes = 0;

  constructor(platform: Platform, generation: string) {
    this.data = systemSession(platform, generation).data;
  }

  async add(record: Entry<unknown>): Promise<void> {
    const size = record.key.length + JSON.stringify(record.value).length;
    this.bytes += size;
    for (const extent of contentsIn(record.value).flatMap(({ extents }) => extents)) {
      if (!this.blobs.has(extent.blob)) this.bytes += extent.size;
      this.blobs.add(extent.blob);
    }
    this.batch.push(record);
    this.batchBytes += size;
    if (this.batch.length >= BATCH_RECORDS || this.batchBytes >= BATCH_BYTES) await this.flush();
  }

  async addAll(records: AsyncIterable<Entry<unknown>>): Promise<void> {
    for await (const record of records) await this.add(record);
    await this.flush();
  }

  /** The commit that publishes the draft waits for the disk, on behalf of all before it. */
  async flush(): Promise<void> {
    const { batch } = this;
    [this.batch, this.batchBytes] = [[], 0];
    await this.data.transact((tx) => batch.forEach(({ key, value }) => tx.put(key, value)), { durable: false });
  }
}
