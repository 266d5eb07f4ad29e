export * from './http';
export * from './infrastructure';
export * from './processes';
export * from './sandbox';
export * from './zowe';
