import * as z from 'zod';
import { compileWildcard } from '@zsandbox/shared/patterns';
import { wildcard } from '@zsandbox/platform/config';

/** Matching takes time in proportion to this. */
const MAX_LENGTH = 200;

export const pathWildcard = z.string().max(MAX_LENGTH).pipe(wildcard);

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Clients differ in what they percent-encode, so a path matches either as it was sent or decoded. */
export function compilePathWildcard(pattern: string): (path: string) => boolean {
  const matches = compileWildcard(pattern);
  return (path) => matches(path) || (path.includes('%') && matches(decoded(path)));
}
