import { mergeWindows } from './merge-windows';
import { sortBlock } from './sort-block';

export const sortTasks = { sortBlock, mergeWindows };
export type SortTasks = typeof sortTasks;
