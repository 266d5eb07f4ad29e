export { Signals } from './signals';
export * from './store';
