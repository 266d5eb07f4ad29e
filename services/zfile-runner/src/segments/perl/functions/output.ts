import { Exit, PerlError } from '../errors';
import type { Machine, Stream } from '../runtime/machine';
import { toIndex, toText, type Value } from '../runtime/values';
import { SPECIAL_SCALARS } from '../syntax/tree';
import type { Builtin } from './builtin';
import { joinValues } from './lists';
import { sprintf } from './sprintf';

function joined(values: Value[], machine: Machine): string {
  return joinValues(machine.scalar(SPECIAL_SCALARS[',']).get(), values, machine.meter);
}

const FORMATS = {
  print: (values, machine) => {
    const ending = toText(machine.scalar(SPECIAL_SCALARS['\\']).get());
    machine.meter.hold(ending.length);
    return joined(values, machine) + ending;
  },
  say: (values, machine) => `${joined(values, machine)}\n`,
  printf: (values, machine) => sprintf(values, machine.meter),
} satisfies Record<string, (values: Value[], machine: Machine) => string>;

export function isPrinter(name: string): name is keyof typeof FORMATS {
  return Object.hasOwn(FORMATS, name);
}

export function printer(name: keyof typeof FORMATS, stream: Stream): Builtin {
  return {
    min: 1,
    max: Infinity,
    implied: '$_',
    scalarArguments: 0,
    apply(values, machine) {
      machine.write(stream, FORMATS[name](values, machine));
      return 1n;
    },
  };
}

function reporting(fallback: string, report: (message: string, machine: Machine) => Value): Builtin {
  return {
    min: 0,
    max: Infinity,
    scalarArguments: 0,
    apply: (values, machine) => report(joinValues('', values, machine.meter) || fallback, machine),
  };
}

export const REPORTING_FUNCTIONS: Record<string, Builtin> = {
  die: reporting('Died', (message) => {
    throw new PerlError(message);
  }),
  warn: reporting("Warning: something's wrong", (message, machine) => {
    machine.write('stderr', machine.locate(message));
    return 1n;
  }),
  exit: {
    min: 0,
    max: 1,
    apply([code]) {
      throw new Exit(toIndex(code) & 0xff);
    },
  },
};
