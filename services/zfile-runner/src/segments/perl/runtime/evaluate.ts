import { unsupported } from '../errors';
import { type Call, type Expression, withoutDeclaring } from '../syntax/tree';
import { assignList, assignScalar, placeOf, step } from './assign';
import type { Machine } from './machine';
import { sizeOf, VALUE_BYTES } from './meter';
import { OPERATORS, repeatCount, SHORT_CIRCUITS } from './operators';
import { range } from './range';
import { PAUSE, type Run } from './requests';
import { isTrue, toIndex, toText, type Value } from './values';

/** Evaluates in scalar context. */
export function* scalar(machine: Machine, node: Expression): Run<Value> {
  if (machine.meter.isTurnOver()) yield PAUSE;
  switch (node.kind) {
    case 'constant':
      return used(machine, node.value);
    case 'scalar':
      if (node.declares) machine.declare(node);
      return used(machine, machine.scalar(node.slot).get());
    case 'array':
      if (node.declares) machine.declare(node);
      return BigInt(machine.array(node.slot).length);
    case 'element':
      return used(machine, machine.array(node.slot).at(toIndex(yield* scalar(machine, node.index))));
    case 'environment':
      return used(machine, machine.invocation.env.get(toText(yield* scalar(machine, node.name))));
    case 'list': {
      let last: Value;
      for (const item of node.items) last = yield* scalar(machine, item);
      return last;
    }
    case 'binary':
      return OPERATORS[node.operator](
        yield* scalar(machine, node.left),
        yield* scalar(machine, node.right),
        machine.meter,
      );
    case 'logical': {
      const left = yield* scalar(machine, node.left);
      return SHORT_CIRCUITS[node.operator](left) ? left : yield* scalar(machine, node.right);
    }
    case 'conditional':
      return yield* scalar(machine, isTrue(yield* scalar(machine, node.condition)) ? node.then : node.otherwise);
    case 'range':
      throw unsupported('the flip-flop operator (.. in scalar context)');
    case 'assign':
      return (yield* assignScalar(machine, node)).get();
    case 'assignList':
      return BigInt(yield* assignList(machine, node));
    case 'step':
      return step(machine, node, yield* placeOf(machine, node.target));
    case 'readLine':
      return yield* machine.input.readLine(node.handle);
    case 'jump':
      throw node.jump;
    case 'call': {
      const result = yield* call(machine, node, false);
      return Array.isArray(result) ? BigInt(result.length) : result;
    }
  }
}

/** Evaluates in list context. */
export function* list(machine: Machine, node: Expression): Run<Value[]> {
  if (machine.meter.isTurnOver()) yield PAUSE;
  switch (node.kind) {
    case 'array':
      if (node.declares) machine.declare(node);
      return machine.array(node.slot).toList();
    case 'list':
      return yield* flatten(machine, node.items);
    case 'logical': {
      const left = yield* scalar(machine, node.left);
      return SHORT_CIRCUITS[node.operator](left) ? single(machine, left) : yield* list(machine, node.right);
    }
    case 'conditional':
      return yield* list(machine, isTrue(yield* scalar(machine, node.condition)) ? node.then : node.otherwise);
    case 'range':
      return collect(machine, range(yield* scalar(machine, node.from), yield* scalar(machine, node.to)));
    case 'assignList':
      yield* assignList(machine, node);
      return yield* flatten(machine, node.targets.map(withoutDeclaring));
    case 'readLine': {
      const lines: Value[] = [];
      for (let line; (line = yield* machine.input.readLine(node.handle)) !== undefined;) {
        machine.meter.hold(VALUE_BYTES);
        lines.push(line);
      }
      return lines;
    }
    case 'call': {
      const result = yield* call(machine, node, true);
      return Array.isArray(result) ? result : single(machine, result);
    }
    case 'binary':
      if (node.operator !== 'x' || node.left.kind !== 'list') return single(machine, yield* scalar(machine, node));
      return collect(machine, repeat(yield* list(machine, node.left), yield* scalar(machine, node.right)));
    default:
      return single(machine, yield* scalar(machine, node));
  }
}

export function* flatten(machine: Machine, nodes: readonly Expression[]): Run<Value[]> {
  const values: Value[] = [];
  for (const node of nodes) for (const value of yield* list(machine, node)) values.push(value);
  return values;
}

function* call(machine: Machine, { builtin, args }: Call, wantsList: boolean): Run<Value | Value[]> {
  if ('run' in builtin) return yield* builtin.run(machine, args);
  const leading = builtin.scalarArguments ?? args.length;
  const values: Value[] = [];
  for (const arg of args.slice(0, leading)) values.push(yield* scalar(machine, arg));
  const rest = args.length > leading ? yield* flatten(machine, args.slice(leading)) : [];
  return builtin.apply(values.concat(rest), machine, wantsList);
}

/** Whatever is done with a long string takes time in proportion. */
function used(machine: Machine, value: Value): Value {
  machine.meter.spend(sizeOf(value));
  return value;
}

function single(machine: Machine, value: Value): Value[] {
  return collect(machine, [value]);
}

export function collect(machine: Machine, values: Iterable<Value>): Value[] {
  const collected: Value[] = [];
  for (const value of values) {
    machine.meter.hold(sizeOf(value));
    collected.push(value);
  }
  return collected;
}

function* repeat(values: readonly Value[], count: Value): Generator<Value> {
  for (let left = values.length === 0 ? 0 : repeatCount(count); left > 0; left--) yield* values;
}
