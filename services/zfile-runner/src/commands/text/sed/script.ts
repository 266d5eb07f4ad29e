import type { Replacement } from '@zsandbox/shared/patterns';
import type { LinePattern } from '../line-pattern';

/** An empty expression stands for the one used last, which is known only while running. */
export type Expression = LinePattern | 'previous';

export type Address =
  | { kind: 'line'; number: number }
  | { kind: 'last' }
  | { kind: 'match'; expression: Expression }
  | { kind: 'following'; count: number };

export const PLAIN_VERBS = ['=', 'd', 'D', 'g', 'G', 'h', 'H', 'l', 'n', 'N', 'p', 'P', 'x'] as const;

/** `target` is an index into the script. A block's is the instruction after it, where to go if it is not selected. */
export interface Jump {
  verb: '{' | 'b' | 't';
  target: number;
}

export interface Substitute {
  verb: 's';
  expression: Expression;
  replacement: Replacement;
  first: number;
  count: number;
  print: boolean;
  path?: string;
}

export type Action =
  | { verb: (typeof PLAIN_VERBS)[number] }
  | { verb: 'a' | 'c' | 'i'; text: string }
  | { verb: 'r' | 'w'; path: string }
  | { verb: 'q'; exitCode: number }
  | { verb: 'y'; table: Uint8Array }
  | Jump
  | Substitute;

export interface Instruction {
  from?: Address;
  to?: Address;
  negated: boolean;
  action: Action;
}
