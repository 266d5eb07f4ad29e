import type { Segment } from './contract';

/** The sample segment of IBM's manual. */
export const hello: Segment = {
  name: 'QZZ8',
  main: ({ stdout }) => stdout.printLine('Hello, World!'),
};
