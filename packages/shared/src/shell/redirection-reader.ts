import type { Scanner } from './scanner';
import type { OutputDescriptor, Redirection, Word } from './tree';
import { endsWord } from './word-reader';

const NOT_EMULATED = ['<<', '<>', '<&', '>|', '&>'];
const OPERATORS = [...NOT_EMULATED, '>>', '>&', '>', '<'];

function outputDescriptor(digit: string): OutputDescriptor | undefined {
  if (digit === '1') return 1;
  return digit === '2' ? 2 : undefined;
}

/** Reads a redirection if one comes next. */
export function readRedirection(scanner: Scanner, readWord: () => Word): Redirection | undefined {
  if (!/[\d<>&]/.test(scanner.peek())) return undefined;
  const start = scanner.index;
  const found = scanner.tentatively(() => {
    const digit = /\d/.test(scanner.peek()) ? scanner.take() : '';
    const operator = OPERATORS.find((candidate) => scanner.accept(candidate));
    return operator === undefined ? undefined : { digit, operator };
  });
  if (!found) return undefined;

  const { digit, operator } = found;
  const notEmulated = (): Error => scanner.error(`the redirection ${digit}${operator} is not emulated`, start);
  if (NOT_EMULATED.includes(operator)) throw notEmulated();
  scanner.skipBlanks();
  if (operator !== '>&' && endsWord(scanner.peek())) throw scanner.error(`a file name must follow ${operator}`, start);
  if (operator === '<') {
    if (digit !== '' && digit !== '0') throw notEmulated();
    return { kind: 'read', path: readWord() };
  }

  const descriptor = outputDescriptor(digit || '1');
  if (!descriptor) throw notEmulated();
  if (operator !== '>&') return { kind: 'write', descriptor, append: operator === '>>', path: readWord() };
  const source = outputDescriptor(scanner.take());
  if (!source || !endsWord(scanner.peek())) throw scanner.error('1 or 2 must follow >&', start);
  return { kind: 'duplicate', descriptor, source };
}
