export { LmdbStore } from './lmdb-store';
export { openEmbeddedPlatform } from './open';
export { StoreQueue } from './store-queue';
