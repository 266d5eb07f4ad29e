import { negate } from '../runtime/operators';
import { fromBoolean, isTrue } from '../runtime/values';
import { type Builtin, unary } from './builtin';
import { LIST_FUNCTIONS } from './lists';
import { NUMBER_FUNCTIONS } from './numbers';
import { REPORTING_FUNCTIONS } from './output';
import { split } from './split';
import { STRING_FUNCTIONS } from './strings';

export const not = unary((value) => fromBoolean(!isTrue(value)));
export const minus = unary(negate);
export const defined = unary((value) => fromBoolean(value !== undefined));

/** Every function but those that print, which the parser makes for the handle that they name. */
export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    ...STRING_FUNCTIONS,
    ...NUMBER_FUNCTIONS,
    ...LIST_FUNCTIONS,
    ...REPORTING_FUNCTIONS,
    split,
    defined,
    scalar: { min: 1, max: 1, apply: ([value]) => value },
  }),
);
