import { PerlError } from '../errors';
import type { Builtin } from '../functions/builtin';
import type { BinaryOperator, LogicalOperator } from '../runtime/operators';
import type { Value } from '../runtime/values';

/** The slots of the variables that every script has. `$|` can be set, and output is never held back anyway. */
export const SPECIAL_SCALARS = { _: 0, '0': 1, '.': 2, ',': 3, '\\': 4, '"': 5, '|': 6, ARGV: 7 } as const;
export const SPECIAL_ARRAYS = { ARGV: 8 } as const;
export const FIRST_FREE_SLOT = 9;

/** `ARGV` is the handle behind `<>`. */
export type Handle = 'STDIN' | 'ARGV';

/** `next` or `last`, thrown to the loop that it names, and an error if there is none. The innermost loop answers to the empty label. */
export class Jump extends PerlError {
  constructor(
    readonly verb: 'next' | 'last',
    readonly label: string,
  ) {
    super(label ? `Label not found for "${verb} ${label}"` : `Can't "${verb}" outside a loop block`);
  }
}

interface Variable<Kind> {
  readonly kind: Kind;
  readonly slot: number;
  /** After `my`, which empties the variable each time it is reached again. */
  readonly declares?: boolean;
}

interface Element {
  readonly kind: 'element';
  readonly slot: number;
  readonly index: Expression;
}

export interface Assign {
  readonly kind: 'assign';
  readonly target: ScalarTarget;
  /** The `+` of `+=`. */
  readonly operator?: BinaryOperator | LogicalOperator;
  readonly value: Expression;
}

export interface AssignList {
  readonly kind: 'assignList';
  readonly targets: readonly Target[];
  readonly value: Expression;
}

export interface Step {
  readonly kind: 'step';
  readonly operator: '++' | '--';
  readonly target: ScalarTarget;
  readonly postfix: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly builtin: Builtin;
  readonly args: readonly Expression[];
}

export type ScalarTarget = Variable<'scalar'> | Element | Assign;
export type Target = ScalarTarget | Variable<'array'>;

export type Expression =
  | Target
  | AssignList
  | Step
  | Call
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'environment'; readonly name: Expression }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'logical';
      readonly operator: LogicalOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly condition: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression }
  | { readonly kind: 'readLine'; readonly handle: Handle }
  | { readonly kind: 'jump'; readonly jump: Jump };

interface Repeated {
  readonly line: number;
  readonly body: Block;
  /** The labels of the jumps that it answers to. */
  readonly labels: readonly string[];
}

export interface Loop extends Repeated {
  readonly kind: 'loop';
  readonly start?: Expression;
  readonly condition: Expression;
  readonly step?: Expression;
  /** Whether the first pass comes before the first test. */
  readonly runsFirst?: boolean;
}

export interface Foreach extends Repeated {
  readonly kind: 'foreach';
  readonly slot: number;
  readonly items: readonly Expression[];
}

export interface Branch {
  readonly condition: Expression;
  readonly body: Block;
}

export type Statement =
  | Loop
  | Foreach
  | { readonly kind: 'expression'; readonly line: number; readonly expression: Expression }
  | { readonly kind: 'if'; readonly line: number; readonly branches: readonly Branch[]; readonly otherwise: Block };

export type Block = readonly Statement[];

export const TOPIC: ScalarTarget = { kind: 'scalar', slot: SPECIAL_SCALARS._ };

export function constant(value: Value): Expression {
  return { kind: 'constant', value };
}

export function call(builtin: Builtin, ...args: Expression[]): Call {
  return { kind: 'call', builtin, args };
}

export function isTarget(node: Expression): node is Target {
  return node.kind === 'scalar' || node.kind === 'element' || node.kind === 'assign' || node.kind === 'array';
}

/** The members of a list, however it is bracketed. */
export function itemsOf(node: Expression): Expression[] {
  return node.kind === 'list' ? node.items.flatMap(itemsOf) : [node];
}

/** The same variable, for a second use that must not empty it again. */
export function withoutDeclaring(target: Target): Target {
  return target.kind === 'scalar' || target.kind === 'array' ? { ...target, declares: false } : target;
}
