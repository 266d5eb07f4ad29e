export { inlineRunner, type TaskRunner, WorkerPool } from './pool';
export { serveTasks } from './tasks';
