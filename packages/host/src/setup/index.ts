export { installSampleDataSets } from './sample-data-sets';
export { ensureSystems, installedSystems } from './systems';
export { addUser, applyConfiguredUsers } from './users';
