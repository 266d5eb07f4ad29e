import { LATIN1_TO_EBCDIC, translateBytes } from '@zsandbox/shared/codepages';
import { placeOf } from '../runtime/assign';
import { scalar } from '../runtime/evaluate';
import type { Machine } from '../runtime/machine';
import type { Run } from '../runtime/requests';
import { characterOf, copySlice, occurrences } from '../runtime/text';
import { toIndex, toText, type Value } from '../runtime/values';
import type { Place } from '../runtime/variables';
import { type Expression, isTarget, withoutDeclaring } from '../syntax/tree';
import { type Builtin, unary } from './builtin';
import { sprintf } from './sprintf';

/** Changes the case of the first `count` characters. Like Perl without a locale, it knows only A to Z. */
function changeCase(method: 'toUpperCase' | 'toLowerCase', count: number): Builtin {
  const table = new Uint8Array(256).map((_, code) =>
    code < 0x80 ? String.fromCharCode(code)[method]().charCodeAt(0) : code,
  );
  return unary((value, { meter }) => {
    const bytes = Buffer.from(toText(value), 'latin1');
    meter.hold(bytes.length);
    bytes.set(translateBytes(bytes.subarray(0, count), table));
    return bytes.toString('latin1');
  });
}

function substr([value, offset, ...length]: Value[], { meter }: Machine): Value {
  const text = toText(value);
  const start = toIndex(offset) < 0 ? text.length + toIndex(offset) : toIndex(offset);
  const count = length.length === 0 ? Infinity : toIndex(length[0]);
  const end = count < 0 ? text.length + count : start + count;
  if (start > text.length || (start < 0 && end < 0)) return undefined;
  const part = copySlice(text, Math.max(start, 0), Math.max(end, 0));
  meter.hold(part.length);
  return part;
}

function clamped(position: Value, text: string): number {
  return Math.min(Math.max(toIndex(position), 0), text.length);
}

function index([value, needle, from]: Value[]): Value {
  const text = toText(value);
  const [first = -1] = occurrences(text, toText(needle), clamped(from, text));
  return BigInt(first);
}

function rindex([value, needle, ...upTo]: Value[]): Value {
  const [text, wanted] = [toText(value), toText(needle)];
  const head = upTo.length === 0 ? text : text.slice(0, Math.max(0, toIndex(upTo[0]) + wanted.length));
  let last = -1;
  for (const offset of occurrences(head, wanted, 0)) last = offset;
  return BigInt(last);
}

function* chomp(machine: Machine, args: readonly Expression[]): Run<Value> {
  let removed = 0n;
  const trim = (place: Place): void => {
    const value = place.get();
    machine.meter.spend(toText(value).length + 1);
    if (typeof value !== 'string' || !value.endsWith('\n')) return;
    place.set(copySlice(value, 0, -1));
    removed++;
  };
  for (const arg of args) {
    if (arg.kind === 'assignList') yield* scalar(machine, arg);
    for (const target of arg.kind === 'assignList' ? arg.targets.map(withoutDeclaring) : [arg]) {
      if (target.kind === 'array') for (const place of machine.array(target.slot).places()) trim(place);
      else if (isTarget(target)) trim(yield* placeOf(machine, target));
    }
  }
  return removed;
}

export const STRING_FUNCTIONS: Record<string, Builtin> = {
  length: unary((value) => (value === undefined ? undefined : BigInt(toText(value).length))),
  uc: changeCase('toUpperCase', Infinity),
  lc: changeCase('toLowerCase', Infinity),
  ucfirst: changeCase('toUpperCase', 1),
  lcfirst: changeCase('toLowerCase', 1),
  ord: unary((value) => BigInt(LATIN1_TO_EBCDIC[toText(value).charCodeAt(0)] ?? 0)),
  chr: unary((value) => characterOf(toIndex(value))),
  substr: { min: 2, max: 3, apply: substr },
  index: { min: 2, max: 3, apply: index },
  rindex: { min: 2, max: 3, apply: rindex },
  sprintf: { min: 1, max: Infinity, scalarArguments: 1, apply: (values, { meter }) => sprintf(values, meter) },
  chomp: { min: 1, max: Infinity, implied: '$_', changes: 'all', run: chomp },
};
