export { ReadBatcher } from './read-batcher';
export { Signals } from './signals';
export * from './store';
