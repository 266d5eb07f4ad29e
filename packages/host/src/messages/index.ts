export * from './restfiles';
export * from './tso';
