export { prepareDataDirectory } from './data-directory';
export { FORMAT_VERSION } from './format';
export { assemblePlatform, type Platform, type PlatformOptions } from './platform';
export { runUntilSignalled, type Running } from './process';
export type { Caller, ClockState, Identity } from './caller';
