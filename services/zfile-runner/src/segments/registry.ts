import type { CommandContext } from '../commands/command';
import { hello } from './hello';
import { perl } from './perl';
import type { Segment } from './contract';
import { sh } from './sh';

// prettier-ignore
export const BUILT_IN_SEGMENTS: readonly Segment<CommandContext>[] = [
  hello,
  perl,
  sh,
];
