export { installSampleDataSets } from './sample-data-sets';
export { ensureSystems } from './systems';
export { addUser, applyConfiguredUsers } from './users';
