export { KeyedMutex } from './keyed-mutex';
export { repeat, type Stop } from './repeat';
