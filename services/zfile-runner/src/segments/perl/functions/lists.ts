import { flatten } from '../runtime/evaluate';
import type { Machine } from '../runtime/machine';
import type { Meter } from '../runtime/meter';
import type { Run } from '../runtime/requests';
import { compareNumbers, compareText, toNumeric, toText, type Value } from '../runtime/values';
import type { ArrayVariable } from '../runtime/variables';
import type { Expression } from '../syntax/tree';
import type { Builtin } from './builtin';

export function joinValues(separator: Value, values: readonly Value[], meter: Meter): string {
  const between = toText(separator);
  const texts = values.map(toText);
  meter.hold(texts.reduce((sum, text) => sum + text.length + between.length, 0));
  return texts.join(between);
}

export const join: Builtin = {
  min: 1,
  max: Infinity,
  scalarArguments: 1,
  apply: (values, { meter }) => joinValues(values[0], values.slice(1), meter),
};

export function sortBy(operator: '<=>' | 'cmp', descending: boolean): Builtin {
  const sorted = <Key>(values: Value[], keyOf: (value: Value) => Key, compare: (a: Key, b: Key) => number): Value[] =>
    values
      .map((value) => ({ value, key: keyOf(value) }))
      .sort((a, b) => (descending ? compare(b.key, a.key) : compare(a.key, b.key)))
      .map(({ value }) => value);
  return {
    min: 1,
    max: Infinity,
    scalarArguments: 0,
    apply: (values) =>
      operator === 'cmp' ? sorted(values, toText, compareText) : sorted(values, toNumeric, compareNumbers),
  };
}

function reverse(values: Value[], { meter }: Machine, wantsList: boolean): Value | Value[] {
  if (wantsList) return values.reverse();
  return Buffer.from(joinValues('', values, meter), 'latin1')
    .reverse()
    .toString('latin1');
}

function onArray(
  signature: Pick<Builtin, 'max' | 'implied'>,
  change: (array: ArrayVariable, values: Value[]) => Value,
): Builtin {
  return {
    ...signature,
    min: 1,
    changes: 'first array',
    *run(machine, [first, ...rest]): Run<Value> {
      const array = first as Extract<Expression, { kind: 'array' }>;
      if (array.declares) machine.declare(array);
      return change(machine.array(array.slot), yield* flatten(machine, rest));
    },
  };
}

function adding(end: 'push' | 'unshift'): Builtin {
  return onArray({ max: Infinity }, (array, values) => {
    array[end](values);
    return BigInt(array.length);
  });
}

export const LIST_FUNCTIONS: Record<string, Builtin> = {
  join,
  sort: sortBy('cmp', false),
  reverse: { min: 1, max: Infinity, implied: '$_', scalarArguments: 0, apply: reverse },
  push: adding('push'),
  unshift: adding('unshift'),
  pop: onArray({ max: 1, implied: '@ARGV' }, (array) => array.remove('pop')),
  shift: onArray({ max: 1, implied: '@ARGV' }, (array) => array.remove('shift')),
};
