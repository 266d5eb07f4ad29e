import { serveTasks } from '@zsandbox/platform/workers';
import { sortTasks } from './engine/tasks';

export default serveTasks(sortTasks);
