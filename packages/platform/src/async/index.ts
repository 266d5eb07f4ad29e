export { inBackground } from './in-background';
export { KeyedMutex } from './keyed-mutex';
export { repeat, type Stop } from './repeat';
