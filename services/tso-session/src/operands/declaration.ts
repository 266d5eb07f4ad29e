import type { ValueType } from './values';

/** An operand that carries one value, or a list of them. */
export type Valued = ({ value: ValueType<unknown> } | { values: ValueType<unknown>; max?: number }) & {
  /** TSO/E prompts for it when it is left out. */
  required?: true;
};

/** Known by its place, before all keywords. A list goes in parentheses, which one value can do without. */
type Positional = Valued & { positional: true };

/** `KEYWORD` alone, or `KEYWORD(values)`. Any unambiguous start will do; an alias also settles an ambiguous one. */
type Keyword = { keyword: string; aliases?: readonly string[] } & (Valued | { value?: never; values?: never });

/** Keywords that exclude one another, such as OLD, SHR and NEW. The last one typed counts. */
interface Choice {
  oneOf: readonly string[];
}

export type Operand = Positional | Keyword | Choice;

/** A command's operands, by the names under which it wants them. Positional ones are declared in their order. */
export type Operands = Readonly<Record<string, Operand>>;

type ValueOf<O> = O extends { value: ValueType<infer T> }
  ? T
  : O extends { values: ValueType<infer T> }
    ? T[]
    : O extends { oneOf: readonly (infer T)[] }
      ? T
      : true;

export type Parsed<D extends Operands> = {
  [K in keyof D]: D[K] extends { required: true } ? ValueOf<D[K]> : ValueOf<D[K]> | undefined;
};

export interface Syntax<D extends Operands = Operands> {
  operands: D;
  /** Keywords that the host has and the sandbox refuses by name. */
  notEmulated?: readonly string[];
}

export function isValued(operand: Operand): operand is Operand & Valued {
  return 'value' in operand || 'values' in operand;
}

export function valueType(operand: Valued): ValueType<unknown> {
  return 'value' in operand ? operand.value : operand.values;
}
