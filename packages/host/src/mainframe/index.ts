export { GENERATION_KEY, generationPrefix, GENERATIONS } from './generations';
export { commitChange, openSession, openSystemSession, systemSession, type HostSession } from './session';
