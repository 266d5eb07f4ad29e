import { serveTasks } from '@zsandbox/platform/workers';
import { searchTasks } from './search-tasks';

export default serveTasks(searchTasks);
