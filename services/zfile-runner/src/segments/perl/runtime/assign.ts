import type { Assign, AssignList, ScalarTarget, Step } from '../syntax/tree';
import { list, scalar } from './evaluate';
import type { Machine } from './machine';
import { sizeOf } from './meter';
import { increment, isLogical, OPERATORS, SHORT_CIRCUITS } from './operators';
import type { Run } from './requests';
import { toIndex, type Value } from './values';
import type { Place } from './variables';

export function* placeOf(machine: Machine, target: ScalarTarget): Run<Place> {
  if (target.kind === 'assign') return yield* assignScalar(machine, target);
  if (target.kind === 'element') return machine.array(target.slot).place(toIndex(yield* scalar(machine, target.index)));
  if (target.declares) machine.declare(target);
  return machine.scalar(target.slot);
}

export function* assignScalar(machine: Machine, { target, operator, value }: Assign): Run<Place> {
  if (operator === undefined) {
    const result = yield* scalar(machine, value);
    const place = yield* placeOf(machine, target);
    place.set(result);
    return place;
  }
  const place = yield* placeOf(machine, target);
  if (isLogical(operator)) {
    if (!SHORT_CIRCUITS[operator](place.get())) place.set(yield* scalar(machine, value));
  } else {
    const right = yield* scalar(machine, value);
    machine.meter.spend(sizeOf(place.get()));
    place.set(OPERATORS[operator](place.get(), right, machine.meter));
  }
  return place;
}

/** Gives the number of values on the right. An array among the targets takes all that remain. */
export function* assignList(machine: Machine, { targets, value }: AssignList): Run<number> {
  const values = yield* list(machine, value);
  let next = 0;
  for (const target of targets) {
    if (target.kind === 'array') {
      machine.array(target.slot).assign(values.slice(next));
      next = values.length;
    } else {
      (yield* placeOf(machine, target)).set(values[next++]);
    }
  }
  return values.length;
}

export function step(machine: Machine, { operator, postfix }: Step, place: Place): Value {
  const before = place.get();
  machine.meter.spend(sizeOf(before));
  place.set(operator === '++' ? increment(before) : OPERATORS['-'](before, 1n));
  if (!postfix) return place.get();
  return operator === '++' ? (before ?? 0n) : before;
}
