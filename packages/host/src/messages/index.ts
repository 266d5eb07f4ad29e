export * from './tso';
