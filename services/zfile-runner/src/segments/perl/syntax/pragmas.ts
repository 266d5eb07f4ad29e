import { unsupported } from '../errors';
import type { Parser } from './parser';
import { SyntaxFault } from './scanner';

const NEWEST_MINOR_VERSION = 36;
const QUOTED_WORDS = /^(?:[(),\s]|=>|FATAL|'[^']*'|"[^"]*"|qw\s*[^\w\s][\w\s:]*[^\w\s:])*$/;

/** Parses what follows `use` or `no`. */
export function parsePragma({ scanner, scope }: Parser, verb: string): void {
  const [name] = scanner.expect(/[\w:.]+/y);
  const list = scanner.expect(/[^;}#]*/y)[0].trim();
  // Without this, a pragma that lacks its semicolon would swallow the next statement.
  if (!QUOTED_WORDS.test(list) && (name === 'strict' || name === 'warnings' || /^v?\d/.test(name))) {
    throw new SyntaxFault(`near "${list.split('\n', 1)[0]}"`);
  }
  if (!scanner.peek(/[;}]|$/y)) throw scanner.fault();
  const [, minor] = /^v?5\.(\d{1,3})[\d._]*$/.exec(name) ?? [];
  const set = (pragma: 'strict' | 'say'): unknown => scope.pragmas[verb === 'use' ? 'add' : 'delete'](pragma);
  if (name === 'strict') {
    if (list === '' || list.includes('vars')) set('strict');
  } else if (name === 'feature' && /^(?:qw\s*)?\W+say\W+$/.test(list)) {
    set('say');
  } else if (verb === 'use' && Number(minor) <= NEWEST_MINOR_VERSION) {
    if (Number(minor) >= 10) set('say');
    if (Number(minor) >= 12) set('strict');
  } else if (name !== 'warnings' || list.includes('FATAL')) {
    throw unsupported(`'${[verb, name, list].join(' ').trim()}'`);
  }
}
