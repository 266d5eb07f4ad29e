import { hello } from './hello';
import type { Segment } from './segment';

// prettier-ignore
export const BUILT_IN_SEGMENTS: readonly Segment[] = [
  hello,
];
