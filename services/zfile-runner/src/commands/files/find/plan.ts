import type { CommandContext } from '../../command';
import type { VisitedEntry } from '../operands';

export type Predicate = (entry: VisitedEntry) => boolean | Promise<boolean>;

/** What an expression settles apart from its value: how to walk, and what is left to do afterwards. */
export interface Plan {
  childrenFirst: boolean;
  staysOnFileSystem: boolean;
  minDepth: number;
  maxDepth: number;
  /** Without an action, each file that the expression accepts is printed. */
  hasAction: boolean;
  /** The directory that -prune last chose. */
  pruned?: string;
  /** Each runs the rest of an `-exec ... +`, and tells whether all its runs succeeded. */
  finishers: (() => Promise<boolean>)[];
}

/** What a primary is built from. */
export interface Parts {
  context: CommandContext;
  plan: Plan;
  /** Takes the next word of the expression. */
  operand: () => string;
}

export interface Primary {
  /** Its name, then its operands as help shows them. */
  syntax: string;
  summary: string;
  build(parts: Parts): Predicate | Promise<Predicate>;
}
