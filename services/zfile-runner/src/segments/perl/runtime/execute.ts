import { PerlError } from '../errors';
import { type Block, type Expression, type Foreach, Jump, type Loop, type Statement } from '../syntax/tree';
import { placeOf } from './assign';
import { list, scalar } from './evaluate';
import type { Machine } from './machine';
import { range } from './range';
import { PAUSE, type Run } from './requests';
import { isTrue, type Value } from './values';
import { type Place, ScalarVariable } from './variables';

export function* execute(machine: Machine, block: Block): Run<void> {
  const { meter } = machine;
  const held = meter.temporary;
  if (meter.isTurnOver()) yield PAUSE;
  for (const statement of block) {
    machine.line = statement.line;
    yield* run(machine, statement);
    meter.temporary = held;
  }
}

function run(machine: Machine, statement: Statement): Run<unknown> {
  switch (statement.kind) {
    case 'expression':
      return scalar(machine, statement.expression);
    case 'if':
      return branch(machine, statement);
    case 'loop':
      return loop(machine, statement);
    case 'foreach':
      return foreach(machine, statement);
  }
}

function* branch(machine: Machine, { branches, otherwise }: Extract<Statement, { kind: 'if' }>): Run<void> {
  for (const { condition, body } of branches) {
    if (isTrue(yield* scalar(machine, condition))) return yield* execute(machine, body);
  }
  yield* execute(machine, otherwise);
}

function* loop(machine: Machine, statement: Loop): Run<void> {
  const { start, condition, step } = statement;
  const held = machine.meter.temporary;
  if (start) yield* scalar(machine, start);
  for (let tested = !statement.runsFirst; ; tested = true) {
    machine.meter.temporary = held;
    if (tested && !isTrue(yield* scalar(machine, condition))) return;
    if (!(yield* pass(machine, statement))) return;
    machine.line = statement.line;
    if (step) yield* scalar(machine, step);
  }
}

/** Runs a loop's body once, and says whether the loop goes on. */
function* pass(machine: Machine, { body, labels }: Loop | Foreach): Run<boolean> {
  const held = machine.meter.temporary;
  try {
    yield* execute(machine, body);
    return true;
  } catch (error) {
    if (!(error instanceof Jump) || !labels.includes(error.label)) throw error;
    machine.meter.temporary = held;
    return error.verb === 'next';
  }
}

function* foreach(machine: Machine, statement: Foreach): Run<void> {
  const outer = machine.scalar(statement.slot);
  const spare = new ScalarVariable(machine.meter);
  try {
    for (const places of yield* placesIn(machine, statement.items, spare)) {
      for (const place of places) {
        machine.alias(statement.slot, place);
        if (!(yield* pass(machine, statement))) return;
      }
    }
  } finally {
    machine.alias(statement.slot, outer);
    spare.set(undefined);
  }
}

/** Variables and elements are visited in place, so that the loop can change them. Other values pass through `spare`. */
function* placesIn(machine: Machine, items: readonly Expression[], spare: Place): Run<Iterable<Place>[]> {
  const groups: Iterable<Place>[] = [];
  for (const item of items) {
    if (item.kind === 'array') groups.push(machine.array(item.slot).places());
    else if (item.kind === 'scalar' || item.kind === 'element') groups.push([yield* placeOf(machine, item)]);
    else if (item.kind === 'constant') groups.push([readOnly(item.value)]);
    else if (item.kind !== 'range') groups.push(through(spare, yield* list(machine, item)));
    else groups.push(through(spare, range(yield* scalar(machine, item.from), yield* scalar(machine, item.to))));
  }
  return groups;
}

function readOnly(value: Value): Place {
  return {
    get: () => value,
    set() {
      throw new PerlError('Modification of a read-only value attempted');
    },
  };
}

function* through(place: Place, values: Iterable<Value>): Generator<Place> {
  for (const value of values) {
    place.set(value);
    yield place;
  }
}
