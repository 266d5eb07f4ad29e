import type { Scanner } from './scanner';
import type { Scope } from './scope';
import type { Block } from './tree';

/** What every parsing function works on. */
export interface Parser {
  readonly scanner: Scanner;
  readonly scope: Scope;
  /** The blocks that run before and after the rest, as they are found. */
  readonly phases: Record<'BEGIN' | 'END', Block[]>;
}
