import type { Machine } from '../runtime/machine';
import type { Run } from '../runtime/requests';
import type { Value } from '../runtime/values';
import type { Expression } from '../syntax/tree';

interface Signature {
  readonly min: number;
  /** A function of at most one argument binds tighter than a comparison: `length $x < 5`. */
  readonly max: number;
  /** What a call without arguments works on. */
  readonly implied?: '$_' | '@ARGV';
  /** What the arguments must be, for a function that changes them. */
  readonly changes?: 'first array' | 'all';
}

interface OnValues extends Signature {
  /** How many arguments are evaluated in scalar context, by default all. The rest form one list. */
  readonly scalarArguments?: number;
  /** In scalar context, a list result counts as its length. */
  apply(values: Value[], machine: Machine, wantsList: boolean): Value | Value[];
}

interface OnVariables extends Signature {
  run(machine: Machine, args: readonly Expression[]): Run<Value>;
}

export type Builtin = OnValues | OnVariables;

/** A function of one scalar, which is `$_` if left out. */
export function unary(apply: (value: Value, machine: Machine) => Value): Builtin {
  return { min: 1, max: 1, implied: '$_', apply: ([value], machine) => apply(value, machine) };
}
