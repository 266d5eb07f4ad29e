import { unsupported } from '../errors';
import type { Parser } from './parser';

const NEWEST_MINOR_VERSION = 36;

/** Parses what follows `use` or `no`. */
export function parsePragma({ scanner, scope }: Parser, verb: string): void {
  const [name] = scanner.expect(/[\w:.]+/y);
  const list = scanner.expect(/[^;}]*/y)[0].trim();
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
