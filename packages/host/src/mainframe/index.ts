export { GENERATION_KEY, generationPrefix, GENERATIONS, SUPERSEDED_TOPIC } from './generations';
export { commitChange, isSuperseded, openSession, openSystemSession, systemSession, type HostSession } from './session';
