export { endZfileWorkOf } from './ending';
export * from './job';
export * from './job-store';
export * from './shell';
