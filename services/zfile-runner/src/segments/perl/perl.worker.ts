import { serveTasks } from '@zsandbox/platform/workers';
import { scriptTasks } from './scripts';

export default serveTasks(scriptTasks);
