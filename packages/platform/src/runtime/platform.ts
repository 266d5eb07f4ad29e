import { randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Registry } from 'prom-client';
import type { Config, Settings } from '../config';
import { BlobDirectory, Contents, type Blobs } from '../content';
import type { Logger } from '../logging';
import type { Queue } from '../queue';
import { Records } from '../records';
import { Signals, type Store } from '../store';
import { checkFormat, FORMAT_VERSION } from './format';

export interface PlatformOptions {
  settings: Settings;
  config: Config;
  log: Logger;
}

/** Everything that differs between the embedded and the cluster mode, behind one face. */
export interface Platform extends PlatformOptions {
  /** The whole store. */
  records: Records;
  signals: Signals;
  blobs: Blobs;
  contents: Contents;
  /** A real directory for temporary files. Whoever makes one removes it. */
  scratchDir: string;
  /** Known to every service through the store. It signs tokens and the gateway's word. */
  secret: string;
  metrics: Registry;
  /** The caller closes it. */
  openQueue(name: string): Promise<Queue>;
  /** Puts the stamp back in a store that lost its data, so that running and new processes agree on the secret. */
  restamp(): Promise<void>;
  close(): Promise<void>;
}

interface Stamp {
  format: number;
  /** Names the store's blob directory, so that a sweep against the wrong store cannot delete another's blobs. */
  id: string;
  secret: string;
}

function stampStore(records: Records, fresh: Stamp): Promise<Stamp> {
  return records.transact(async (tx) => {
    const existing = await tx.get<Stamp>('stamp');
    if (!existing) tx.put('stamp', fresh);
    return existing ?? fresh;
  });
}

/** Takes over the store, and closes it if it cannot be used. */
export async function assemblePlatform(
  options: PlatformOptions,
  adapters: { store: Store; storeName: string; openQueue: Platform['openQueue'] },
): Promise<Platform> {
  const { store, storeName, openQueue } = adapters;
  try {
    const records = new Records(store);
    const fresh = {
      format: FORMAT_VERSION,
      id: randomBytes(8).toString('hex'),
      secret: randomBytes(32).toString('hex'),
    };
    const stamp = await stampStore(records, fresh);
    checkFormat(stamp.format, storeName);

    const dataDir = resolve(options.settings.dataDir);
    const [blobDir, scratchDir] = [join(dataDir, 'blobs', stamp.id), join(dataDir, 'scratch')];
    await Promise.all([blobDir, scratchDir].map((directory) => mkdir(directory, { recursive: true })));
    const blobs = new BlobDirectory(blobDir);
    return {
      ...options,
      records,
      signals: new Signals(store),
      blobs,
      contents: new Contents(blobs, options.config.limits.fileBytes),
      scratchDir,
      secret: stamp.secret,
      metrics: new Registry(),
      openQueue,
      restamp: async () => void (await stampStore(records, stamp)),
      close: () => store.close(),
    };
  } catch (error) {
    await store.close();
    throw error;
  }
}
