import { PerlError } from '../errors';
import { negate, truncate } from '../runtime/operators';
import { narrow, toFloat, toNumeric, toText } from '../runtime/values';
import { type Builtin, unary } from './builtin';

function floating(name: 'sqrt' | 'log' | 'exp' | 'sin' | 'cos', isOutside?: (value: number) => boolean): Builtin {
  return unary((value) => {
    const number = toFloat(value);
    if (isOutside?.(number)) throw new PerlError(`Can't take ${name} of ${toText(number)}`);
    return Math[name](number);
  });
}

export const NUMBER_FUNCTIONS: Record<string, Builtin> = {
  abs: unary((value) => {
    const number = toNumeric(value);
    return number < 0 ? negate(number) : number;
  }),
  int: unary(truncate),
  hex: unary((value) =>
    narrow(BigInt(`0x0${/^(?:0?x)?((?:_?[\da-f]){0,256})/i.exec(toText(value))![1]!.replaceAll('_', '')}`)),
  ),
  sqrt: floating('sqrt', (number) => number < 0),
  log: floating('log', (number) => number <= 0),
  exp: floating('exp'),
  sin: floating('sin'),
  cos: floating('cos'),
  rand: { min: 0, max: 1, apply: ([limit]) => Math.random() * (toFloat(limit) || 1) },
};
