import { PerlError } from '../errors';
import { type Meter, sizeOf, VALUE_BYTES } from './meter';
import type { Value } from './values';

/** Somewhere that a scalar can be read and assigned. */
export interface Place {
  get(): Value;
  set(value: Value): void;
}

export class ScalarVariable implements Place {
  private value: Value;

  constructor(private readonly meter: Meter) {}

  get(): Value {
    return this.value;
  }

  set(value: Value): void {
    this.meter.store(sizeOf(value) - sizeOf(this.value));
    this.value = value;
  }
}

export class ArrayVariable {
  private values: Value[] = [];
  /** Where the first element is: `shift` leaves its place empty, since moving the rest each time is too slow. */
  private head = 0;
  private bytes = 0;

  constructor(private readonly meter: Meter) {}

  get length(): number {
    return this.values.length - this.head;
  }

  /** A negative index counts from the end. */
  at(index: number): Value {
    return index < -this.length ? undefined : this.values.at(index < 0 ? index : this.head + index);
  }

  place(index: number): Place {
    return { get: () => this.at(index), set: (value) => this.setAt(index, value) };
  }

  *places(): Generator<Place> {
    for (let index = 0; index < this.length; index++) yield this.place(index);
  }

  toList(): Value[] {
    this.meter.hold(this.bytes);
    return this.values.slice(this.head);
  }

  assign(values: readonly Value[]): void {
    this.charge(totalSize(values) - this.bytes);
    this.replace(values.slice());
  }

  push(values: readonly Value[]): void {
    this.charge(totalSize(values));
    for (const value of values) this.values.push(value);
  }

  unshift(values: readonly Value[]): void {
    this.charge(totalSize(values));
    this.meter.spend(this.length);
    this.replace(values.concat(this.values.slice(this.head)));
  }

  remove(end: 'pop' | 'shift'): Value {
    if (this.length === 0) return undefined;
    const value = end === 'pop' ? this.values.pop() : this.at(0);
    if (end === 'shift') this.values[this.head++] = undefined;
    if (this.head > this.length) this.replace(this.values.slice(this.head));
    this.charge(-sizeOf(value));
    return value;
  }

  private setAt(index: number, value: Value): void {
    const offset = index < 0 ? this.length + index : index;
    if (offset < 0) throw new PerlError(`Modification of non-creatable array value attempted, subscript ${index}`);
    const added = Math.max(0, offset + 1 - this.length);
    this.charge(added * VALUE_BYTES + sizeOf(value) - sizeOf(this.at(offset)));
    this.meter.spend(added);
    while (this.length < offset) this.values.push(undefined);
    this.values[this.head + offset] = value;
  }

  private replace(values: Value[]): void {
    this.values = values;
    this.head = 0;
  }

  private charge(bytes: number): void {
    this.meter.store(bytes);
    this.bytes += bytes;
  }
}

function totalSize(values: readonly Value[]): number {
  return values.reduce<number>((sum, value) => sum + sizeOf(value), 0);
}
