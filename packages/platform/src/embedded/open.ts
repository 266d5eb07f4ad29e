import { realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, StartupError } from '../errors';
import { Records } from '../records';
import { assemblePlatform, prepareDataDirectory, type Platform, type PlatformOptions } from '../runtime';
import { LmdbStore } from './lmdb-store';
import { StoreQueue } from './store-queue';

const openHere = new Set<string>();

function inUse(dataDir: string, pid: number): StartupError {
  return new StartupError(
    `The data directory ${dataDir} is in use by process ${pid}. Stop it, or name another with --data-dir.`,
  );
}

function openStore(dataDir: string): LmdbStore {
  try {
    return new LmdbStore(join(dataDir, 'store'));
  } catch (error) {
    throw new StartupError(
      `Cannot open the store in ${dataDir} (${messageOf(error)}). Mend it, or name another with --data-dir.`,
    );
  }
}

/** LMDB and blobs in the data directory, for one process alone. */
export async function openEmbeddedPlatform(options: PlatformOptions): Promise<Platform> {
  await prepareDataDirectory(options.settings.dataDir);
  const dataDir = await realpath(options.settings.dataDir);
  if (openHere.has(dataDir)) throw inUse(dataDir, process.pid);
  const store = openStore(dataDir);
  openHere.add(dataDir);
  try {
    const otherProcess = store.otherProcess();
    if (otherProcess !== undefined) {
      await store.close();
      throw inUse(dataDir, otherProcess);
    }
    await rm(join(dataDir, 'scratch'), { recursive: true, force: true });
    const platform = await assemblePlatform(options, {
      store,
      storeName: `The store in ${dataDir}`,
      openQueue: (name) => Promise.resolve(new StoreQueue(new Records(store, `queues/${name}/`), options.log)),
    });
    return { ...platform, close: () => platform.close().finally(() => openHere.delete(dataDir)) };
  } catch (error) {
    openHere.delete(dataDir);
    throw error;
  }
}
