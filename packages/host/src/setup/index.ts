export { ensureSystems } from './systems';
export { addUser, applyConfiguredUsers } from './users';
